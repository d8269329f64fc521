import { expect, test } from 'vitest';
import {
  dateOf,
  parseDecimal,
  parseGtfsDate,
  parseGtfsTime,
  parseWhole,
} from '../../../src/formats/gtfs/values.ts';

test.each(['1400', '1400.0', '1,400', '1.400', '1\u00a0400', '1.4E+03', '１４００'])(
  '%s is a whole number',
  (text) => {
    expect(parseWhole(text)).toBe(1400);
  },
);

test.each(['1.000', '1,000', '1.5', '-1', 'inf', 'about 1', '1e10'])('%s is not', (text) => {
  expect(parseWhole(text)).toBeUndefined();
});

test.each(['-1250.5', '-1250,5', '−1 250,5', '-1,250.5', '-1.250,5'])('%s is a decimal', (text) => {
  expect(parseDecimal(text)).toBe(-1250.5);
});

test.each(['20270302', '2027-03-02', '2027/3/2', '2027-03-02 00:00:00', '20,270,302', '2.0270302E+07'])(
  '%s is a date',
  (text) => {
    expect(dateOf(parseGtfsDate(text) ?? 0)).toBe('2027-03-02');
  },
);

test.each(['02/03/2027', '2.027032E+07', '46448', '20271301'])('%s is no certain date', (text) => {
  expect(parseGtfsDate(text)).toBeUndefined();
});

test.each([
  ['25:10:00', 90_600],
  ['12:10:00 AM', 600],
  ['12:10 pm', 43_800],
  ['13:00 PM', undefined],
  ['7:60:00', undefined],
])('the time %s is %s seconds', (text, seconds) => {
  expect(parseGtfsTime(text)).toBe(seconds);
});
