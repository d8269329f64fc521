import type { Timetable } from '../../transit/timetable.ts';

/** A timetable as three numbers a service, which is cheap to checkpoint and to pass between threads. */
export type PackedTimetable = Int32Array;

export function pack(timetable: Timetable): PackedTimetable {
  const packed = new Int32Array(timetable.length * 3);
  for (const [index, { template, departure, capacity }] of timetable.entries()) {
    packed[index * 3] = template;
    packed[index * 3 + 1] = departure;
    packed[index * 3 + 2] = capacity;
  }
  return packed;
}

export function unpack(packed: PackedTimetable): Timetable {
  return Array.from({ length: packed.length / 3 }, (_, index) => ({
    template: packed[index * 3],
    departure: packed[index * 3 + 1],
    capacity: packed[index * 3 + 2],
  }));
}
