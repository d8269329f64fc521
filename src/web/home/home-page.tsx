import { ImportForm } from '../import/import-form.tsx';
import { useTitle } from '../ui/address.tsx';
import { Examples } from './examples.tsx';
import { NetworkList } from './network-list.tsx';
import { RunList } from './run-list.tsx';

export function HomePage() {
  useTitle(undefined);
  return (
    <div class="narrow stack">
      <header class="intro">
        <h1>A better timetable from the vehicles you have</h1>
        <p class="muted">
          Give Headwise today's timetable and passenger counts. It finds plans with less waiting and fewer
          empty places, and writes the one you choose as GTFS.
        </p>
      </header>
      <div class="halves wide-first">
        <section class="card stack">
          <h2>Your own network</h2>
          <ImportForm />
        </section>
        <Examples />
      </div>
      <RunList />
      <NetworkList />
    </div>
  );
}
