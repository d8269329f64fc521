// Loads a feed with node-gtfs, and prints its trips on each date (YYYY-MM-DD) and what the import cost.
import { getFrequencies, getServiceIdsByDate, getTrips, importGtfs } from 'gtfs';

const { path, dates = [], exclude, csvOptions } = JSON.parse(process.argv[2]);
const start = performance.now();
await importGtfs({ agencies: [{ path, exclude }], csvOptions, sqlitePath: ':memory:', verbose: false });
const seconds = (performance.now() - start) / 1000;
const megabytes = process.resourceUsage().maxRSS / 1024;

function departures({ trip_id }) {
  const periods = getFrequencies({ trip_id });
  if (periods.length === 0) return 1;
  let count = 0;
  for (const period of periods) {
    for (let time = period.start_timestamp; time < period.end_timestamp; time += period.headway_secs) count++;
  }
  return count;
}

const trips = dates.map((date) =>
  getServiceIdsByDate(Number(date.replaceAll('-', '')))
    .flatMap((service_id) => getTrips({ service_id }))
    .reduce((sum, trip) => sum + departures(trip), 0),
);
console.log(JSON.stringify({ seconds, megabytes, trips }));
