@unmanaged
export class Totals {
  waitingSeconds: f64;
  leftBehind: f64;
  stranded: f64;
  placeSeconds: f64;
}

export const TOTALS_BYTES: usize = 32;
export const totals = changetype<Totals>(memory.data(32, 16));
