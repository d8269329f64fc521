import type { LineDraft } from '../../transit/build-network.ts';
import { quoted, warn } from '../import-report.ts';
import type { Feed } from './feed.ts';
import { checkLimit } from './limits.ts';
import { addOnce, eachRow } from './table.ts';

export async function readRoutes(feed: Feed): Promise<Map<string, LineDraft>> {
  const routes = new Map<string, LineDraft>();
  await eachRow(feed, 'routes.txt', ['route_id'], (row) => {
    const code = row.id('route_id');
    const [short, long] = [row.text('route_short_name'), row.text('route_long_name')];
    const name = long === short || long.startsWith(`${short} `) ? long : `${short} ${long}`.trim();
    const colour = /^#?([\da-f]{6})$/i.exec(row.text('route_color'))?.[1];
    addOnce(feed, row, 'route_id', routes, code, {
      line: { code, name: name || code, ...(colour && { colour }) },
      fleet: `${row.text('agency_id')}\n${Number.parseInt(row.text('route_type'), 10)}`,
    });
    checkLimit('routes', routes.size, 'routes.txt');
  });
  return routes;
}

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** The agency's name where there is just one, and the time zone that all of a feed's agencies share. */
export async function readAgency(feed: Feed): Promise<{ name?: string; timeZone?: string }> {
  const [names, zones] = [new Set<string>(), new Set<string>()];
  await eachRow(feed, 'agency.txt', ['agency_name'], (row) => {
    if (names.size < 2) names.add(row.text('agency_name'));
    if (zones.size < 2 && row.text('agency_timezone')) zones.add(row.text('agency_timezone'));
  });
  const [timeZone] = zones;
  const known = zones.size === 1 && isTimeZone(timeZone);
  if (!known && zones.size > 0) {
    const given = [...zones].sort().map(quoted).join(' and ');
    warn(feed.report, `agency.txt gives ${given} where one IANA time zone belongs, so none is recorded.`);
  }
  return { name: names.size === 1 ? [...names][0] : undefined, timeZone: known ? timeZone : undefined };
}
