import { useQuery } from '../api/hooks.ts';
import { FLOW_PLAN } from '../api/operations/plans.ts';
import type { Baseline, Run } from '../api/operations/runs.ts';
import { RouteViews } from '../route/route-views.tsx';
import { addressOf, Link, useParameter } from '../ui/address.tsx';
import { Failure, Missing, Pending } from '../ui/notices.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { Headline } from './headline.tsx';
import { PlanNotice } from './plan-notice.tsx';
import { Summary } from './summary.tsx';

const VIEWS = {
  summary: 'Summary',
  diagram: 'Diagram',
  loads: 'Loads',
  headways: 'Headways and fleet',
  timetable: 'Timetable',
};
/** Stepping along the front should not load every plan on the way. */
const STEPPING_MS = 80;

export interface PanelProps {
  run: Run;
  planId: string;
  baselines?: Baseline[];
}

export function PlanPanel({ run, planId, baselines }: PanelProps) {
  const { data, error, loading } = useQuery(FLOW_PLAN, { id: planId }, { delay: STEPPING_MS });
  const asked = useParameter('view') ?? '';
  const view = Object.hasOwn(VIEWS, asked) ? asked : 'summary';
  if (!data) return <Pending error={error}>Working out the report…</Pending>;
  const { plan } = data;
  if (!plan) return <Missing what="plan" />;

  return (
    <section class="card stack" aria-label="Plan" aria-busy={loading}>
      <Failure message={error} />
      <Headline run={run} plan={plan} baselines={baselines}>
        {run.network && (
          <Link
            class="button"
            href={addressOf(`/networks/${run.network.id}`, { like: run.id, start: plan.id })}
          >
            New run from this plan
          </Link>
        )}
        <a class="button" href={plan.csvUrl} download>
          CSV
        </a>
        <a class="button primary" href={plan.gtfsUrl} download>
          Download GTFS
        </a>
      </Headline>
      <Tabs names={VIEWS} current={view}>
        {view === 'summary' ? (
          <Summary report={plan.report} />
        ) : (
          <RouteViews {...{ run, plan, view, loading }} />
        )}
      </Tabs>
      <PlanNotice model="FLOW" planId={planId} />
    </section>
  );
}
