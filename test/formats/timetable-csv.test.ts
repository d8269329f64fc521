import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { timetableCsv } from '../../src/formats/timetable-csv.ts';
import { todaysTimetable } from '../../src/transit/timetable.ts';
import { at, networkOf } from '../support/networks.ts';

test("lists each call of the plan's trips, by direction and departure", () => {
  const network = networkOf(`red A 7:00 B 7:05/7:06 C 7:10 id=out
    red C 6:00 A 6:10 id=back
    red A 2:50 C 3:10 yesterday=yes`);
  const timetable = todaysTimetable(network, 70).with(0, {
    template: 0,
    departure: at('23:55'),
    capacity: 40,
  });
  expect(timetableCsv(network, timetable, ['b1', 'b2', '']).split('\r\n')).toEqual([
    '\uFEFFline,line_name,direction,trip,block,capacity,stop_number,station,station_name,arrival,departure',
    'red,red,0,out,b1,40,1,A,A,23:55:00,23:55:00',
    'red,red,0,out,b1,40,2,B,B,24:00:00,24:01:00',
    'red,red,0,out,b1,40,3,C,C,24:05:00,24:05:00',
    'red,red,1,back,b2,70,1,C,C,06:00:00,06:00:00',
    'red,red,1,back,b2,70,2,A,A,06:10:00,06:10:00',
    '',
  ]);
});

test.each(['=1+1', '+1', '-1', '@SUM(A1)', '=A1,"x"\n=2'])('the name %j stays text', (name) => {
  const network = networkOf('red A 7:00 B 7:05');
  Object.assign(network.stations[0], { code: name, name });
  Object.assign(network.lines[0], { code: name, name });
  network.services[0].code = name;
  const [, row] = parse(timetableCsv(network, todaysTimetable(network, 70), [name]), { bom: true });
  expect(row.filter((cell) => cell === `'${name}`)).toHaveLength(6);
});
