import { MOST_PASSENGERS } from '../../formats/demand/numbers.ts';
import { quoted } from '../../formats/messages.ts';
import type { StoredNetwork } from '../../store/stored-network.ts';
import { type Demand, type DemandRow, demandOf } from '../../transit/demand.ts';
import { badInput } from '../../transit/errors.ts';
import { StationFinder } from './station-finder.ts';
import type { TypedMatrix, TypedRow } from './typed.ts';

export function typedDemand(stored: StoredNetwork, matrices: TypedMatrix[], rows: TypedRow[]): Demand {
  const finder = new StationFinder(stored);
  const all = [
    ...matrices.flatMap((matrix, index) => matrixRows(stored, finder, matrix, `matrix ${index + 1}`)),
    ...rows.map((row, index) => {
      checkPeriod(`row ${index + 1}`, row);
      checkPassengers(`row ${index + 1}`, row.passengers);
      return {
        ...row,
        origin: finder.find(row.origin).index,
        destination: finder.find(row.destination).index,
      };
    }),
  ].filter(({ passengers }) => passengers > 0);
  if (all.length === 0) throw badInput('The demand holds no passengers. Give `matrices`, `rows` or both.');
  return demandOf(all);
}

function matrixRows(
  { network }: StoredNetwork,
  finder: StationFinder,
  matrix: TypedMatrix,
  name: string,
): DemandRow[] {
  const { from, to, passengers: cells } = matrix;
  const stations = matrix.stations?.map((station) => finder.find(station).index) ?? [
    ...network.stations.keys(),
  ];
  checkPeriod(name, matrix);
  const twice = stations
    .toSorted((a, b) => a - b)
    .find((station, index, sorted) => station === sorted[index - 1]);
  if (twice !== undefined)
    throw badInput(`Station ${quoted(network.stations[twice].name)} is in ${name} twice.`);
  if (cells.length !== stations.length) {
    throw badInput(`There are ${stations.length} stations, but ${name} has ${cells.length} rows.`);
  }
  return cells.flatMap((row, origin) => {
    if (row.length !== stations.length) {
      throw badInput(
        `Row ${origin + 1} of ${name} has ${row.length} cells, not ${stations.length}: it is ragged.`,
      );
    }
    return row.map((passengers, destination) => {
      checkPassengers(`row ${origin + 1}, column ${destination + 1} of ${name}`, passengers);
      return { origin: stations[origin], destination: stations[destination], from, to, passengers };
    });
  });
}

function checkPeriod(where: string, { from, to }: Pick<TypedRow, 'from' | 'to'>): void {
  if (to > from) return;
  throw badInput(
    `The period of ${where} must end after it starts. Write times after midnight as 24:00 and later.`,
  );
}

function checkPassengers(where: string, passengers: number): void {
  if (passengers < 0) throw badInput(`The number of passengers in ${where} is negative (${passengers}).`);
  if (passengers > MOST_PASSENGERS)
    throw badInput(`The number of passengers in ${where} is over ${MOST_PASSENGERS}.`);
}
