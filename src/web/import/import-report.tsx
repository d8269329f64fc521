import type { ImportReport } from '../api/operations/networks.ts';
import { figure } from '../ui/format.ts';
import { Warnings } from '../ui/notices.tsx';

const PARTS = [
  ['read', 'Read'],
  ['matched', 'Matched'],
  ['merged', 'Merged'],
  ['setAside', 'Set aside'],
] as const;

export function ImportAccount({ report, warnings }: { report: ImportReport | null; warnings: string[] }) {
  return (
    <>
      <Warnings messages={warnings} />
      {report && (
        <details>
          <summary>What was read{report.setAside.length > 0 && ', and what was set aside'}</summary>
          <dl class="account">
            {PARTS.filter(([part]) => report[part].length > 0).map(([part, name]) => (
              <div key={part}>
                <dt>{name}</dt>
                {report[part].map(({ what, count, examples }) => (
                  <dd key={what}>
                    <span>
                      {what} {examples.length > 0 && <small>({examples.join(', ')})</small>}
                    </span>
                    <span>{figure(count)}</span>
                  </dd>
                ))}
              </div>
            ))}
          </dl>
        </details>
      )}
    </>
  );
}
