import type { ComponentChildren } from 'preact';
import type { FlowPlan } from '../api/operations/plans.ts';
import type { Baseline, Run } from '../api/operations/runs.ts';
import { WAITING } from '../run/objectives.ts';
import { figure, percent, signed } from '../ui/format.ts';
import { sizesAreAssumed, waitingSentence } from './findings.ts';
import { Tile } from './tile.tsx';

interface Props {
  run: Run;
  plan: FlowPlan;
  baselines?: Baseline[];
  /** What can be done with the plan. */
  children: ComponentChildren;
}

export function Headline({ run, plan: { report, gap }, baselines, children }: Props) {
  const { plan, today } = report.overall;
  const assumed = sizesAreAssumed(run.problem);
  const rightSized = baselines?.find(({ kind }) => kind === 'RIGHT_SIZED')?.plan;
  const placeHours = assumed ? rightSized?.flow?.placeHours : today.placeHours;
  const occupancy = assumed ? rightSized?.occupancy : today.occupancy;
  const against = assumed ? 'right-sized' : 'today';
  const wait = WAITING.FLOW.write;
  return (
    <>
      <header class="row spread">
        <h2 class="grow">{waitingSentence(report.overall)}</h2>
        <div class="row">{children}</div>
      </header>
      <dl class="tiles">
        <Tile
          name="Mean wait"
          value={wait(plan.waiting)}
          note={`${signed(plan.waiting - today.waiting, wait)} on today`}
        />
        <Tile name="Vehicles" value={figure(plan.vehicles)} note={`${figure(today.vehicles)} today`} />
        <Tile
          name="Place-hours"
          value={figure(plan.placeHours)}
          note={placeHours ? `${signed(plan.placeHours / placeHours - 1, percent)} on ${against}` : '…'}
        />
        <Tile
          name="Occupancy"
          value={percent(plan.occupancy)}
          note={occupancy === undefined ? '…' : `${percent(occupancy)} ${against}`}
        />
        <Tile name="Left behind" value={figure(plan.leftBehind)} note={`${figure(today.leftBehind)} today`} />
        {gap !== null && <Tile name="Gap" value={percent(gap)} note="to the proven bound" />}
      </dl>
      {assumed && (
        <p class="muted small">
          Today's sizes are not known, so places are compared with today's times cut to the smallest sizes
          that carry the load.
        </p>
      )}
    </>
  );
}
