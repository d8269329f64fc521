import type { TransferDetail } from '../detail.ts';
import { per } from '../totals.ts';
import type { Compared, TransferReport } from './plan-report.ts';

export function reportTransfers(details: Compared<TransferDetail[]>): TransferReport[] {
  const reports = new Map<string, TransferReport>();
  for (const side of ['today', 'plan'] as const) {
    for (const { passengers, waitingSeconds, ...place } of details[side]) {
      const key = [place.station, place.toStation, place.fromLine, place.toLine].join();
      const report = reports.get(key) ?? {
        ...place,
        plan: { passengers: 0, waiting: 0 },
        today: { passengers: 0, waiting: 0 },
      };
      report[side] = { passengers, waiting: per(waitingSeconds, passengers) };
      reports.set(key, report);
    }
  }
  const busy = ({ plan, today }: TransferReport) => Math.max(plan.passengers, today.passengers);
  return [...reports.values()].sort((a, b) => busy(b) - busy(a));
}
