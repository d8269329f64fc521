import type { ComponentChildren } from 'preact';
import { setParameters } from './address.tsx';

const STEPS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

interface Props {
  names: Record<string, string>;
  current: string;
  children: ComponentChildren;
}

/** The open tab is the address's `view`. */
export function Tabs({ names, current, children }: Props) {
  const views = Object.keys(names);
  const open = (view: string) => setParameters({ view }, { replace: true });
  function move(event: KeyboardEvent) {
    const step = STEPS[event.key];
    if (!step) return;
    const next = views[(views.indexOf(current) + step + views.length) % views.length];
    open(next);
    document.getElementById(`tab-${next}`)?.focus();
  }
  return (
    <>
      <div role="tablist" aria-label="Views of the plan" onKeyDown={move}>
        {views.map((view) => (
          <button
            key={view}
            id={`tab-${view}`}
            type="button"
            role="tab"
            aria-selected={view === current}
            tabIndex={view === current ? 0 : -1}
            onClick={() => open(view)}
          >
            {names[view]}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-labelledby={`tab-${current}`}>
        {children}
      </div>
    </>
  );
}
