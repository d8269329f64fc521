import { type Demand, demandSpan } from '../transit/demand.ts';

/** Each row's passengers as a 64-bit float, then four columns of 32-bit integers, all little-endian. */
const ROW_BYTES = 24;

export interface PackedDemand {
  bytes: Uint8Array;
  /** The network's index of each station that the rows name. */
  stations: number[];
  rowCount: number;
  from: number;
  to: number;
}

function columnsOf(buffer: ArrayBufferLike): Demand {
  const rows = buffer.byteLength / ROW_BYTES;
  const integers = (column: number) => new Int32Array(buffer, rows * (8 + 4 * column), rows);
  return {
    passengers: new Float64Array(buffer, 0, rows),
    origin: integers(0),
    destination: integers(1),
    from: integers(2),
    to: integers(3),
  };
}

export function packDemand(demand: Demand): PackedDemand {
  const rowCount = demand.passengers.length;
  const bytes = new Uint8Array(rowCount * ROW_BYTES);
  const packed = columnsOf(bytes.buffer);
  const indexes = new Map<number, number>();
  const indexOf = (station: number) => {
    const index = indexes.get(station) ?? indexes.size;
    indexes.set(station, index);
    return index;
  };
  packed.passengers.set(demand.passengers);
  packed.origin.set(demand.origin.map(indexOf));
  packed.destination.set(demand.destination.map(indexOf));
  packed.from.set(demand.from);
  packed.to.set(demand.to);
  return { bytes, stations: [...indexes.keys()], rowCount, ...demandSpan(demand) };
}

/** `stations` gives the present index in the network of each station that the rows name. */
export function unpackDemand(bytes: Uint8Array, stations: number[]): Demand {
  // The copy aligns the columns, and slicing gives each a buffer of its own to be encoded or sent.
  const packed = columnsOf(new Uint8Array(bytes).buffer);
  return {
    origin: packed.origin.map((index) => stations[index]),
    destination: packed.destination.map((index) => stations[index]),
    from: packed.from.slice(),
    to: packed.to.slice(),
    passengers: packed.passengers.slice(),
  };
}
