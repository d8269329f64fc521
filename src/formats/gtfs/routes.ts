import type { LineDraft } from '../../transit/build-network.ts';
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
