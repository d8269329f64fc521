import type { Baseline, Picks, Run, RunState } from '../api/operations/runs.ts';
import { setParameters } from '../ui/address.tsx';
import { plural } from '../ui/format.ts';
import { FrontChart } from './front-chart.tsx';
import { WAITING } from './objectives.ts';
import { PickTable } from './pick-table.tsx';
import { hasEnded } from './status.tsx';
import { WeightSlider } from './weight.tsx';

interface Props {
  run: Run;
  state: RunState;
  picks?: Picks;
  baselines?: Baseline[];
  planId?: string;
}

const openPlan = ({ id }: { id: string }) => setParameters({ plan: id, edited: undefined, trip: undefined });

function standing({ status, front, proof, leastPossibleWaiting }: RunState): string {
  if (status === 'QUEUED') return 'Waiting for a worker.';
  if (front.length === 0)
    return hasEnded(status) ? 'The run ended with no plan.' : 'No plan keeps the limits yet.';
  if (!hasEnded(status)) return 'Each dot is a plan that nothing found so far beats. Open one at any time.';
  if (proof === 'PROVEN') return 'Proven: this is the whole true front.';
  if (leastPossibleWaiting === null) return 'These are the best plans found. Better ones may exist.';
  return `Proven: no plan within the limits has a mean wait below ${WAITING.FLOW.write(leastPossibleWaiting)}.`;
}

export function FrontPanel({ run, state, picks, baselines, planId }: Props) {
  const { front } = state;
  const at = front.findIndex(({ id }) => id === planId);
  const ringed = planId
    ? (front[at] ?? baselines?.find(({ plan }) => plan.id === planId)?.plan)
    : picks?.recommended;
  const step = (name: string, sign: string, to: number) => (
    <button
      type="button"
      class="quiet"
      aria-label={name}
      title={name}
      disabled={!front[to]}
      onClick={() => openPlan(front[to])}
    >
      {sign}
    </button>
  );
  return (
    <section class="card front">
      <div>
        <header class="row">
          <h2 class="grow">
            {front.length > 0 ? `${plural(front.length, 'plan')} on the front` : 'The front'}
          </h2>
          {step('Plan with less waiting', '←', at - 1)}
          {step('Plan with fuller vehicles', '→', at + 1)}
        </header>
        <FrontChart
          {...{ model: run.model, front, baselines }}
          ringed={[ringed]}
          height={planId ? 270 : 480}
          onPick={openPlan}
        />
      </div>
      <div class="stack">
        {front.length > 0 && <WeightSlider />}
        <PickTable {...{ model: run.model, picks, baselines, planId }} onPick={openPlan} />
        <p class="muted small">{standing(state)}</p>
      </div>
    </section>
  );
}
