import type { LimitsInput } from '../api/inputs.ts';
import { MINUTE } from '../ui/format.ts';

const PER_CENT = 0.01;

export type NumericLimit = keyof {
  [Name in keyof LimitsInput as Required<LimitsInput>[Name] extends number ? Name : never]: 0;
};

/** The limits that are one number. `unit` is what one of the label's units is in the API's. */
export const NUMERIC_LIMITS: { name: NumericLimit; label: string; unit: number; placeholder?: string }[] = [
  { name: 'layoverSeconds', label: 'Layover (min)', unit: MINUTE, placeholder: '5' },
  { name: 'separationSeconds', label: 'Separation (s)', unit: 1 },
  { name: 'longestGapFactor', label: 'Longest gap (%)', unit: PER_CENT, placeholder: '133' },
  { name: 'spanSlackSeconds', label: 'First and last trips (min)', unit: MINUTE, placeholder: '0' },
  { name: 'timeStepSeconds', label: 'Time step (s)', unit: 1, placeholder: '60' },
  { name: 'planningLoad', label: 'Planning load (%)', unit: PER_CENT, placeholder: '100' },
  { name: 'leftBehindShare', label: 'Most left behind (%)', unit: PER_CENT },
  { name: 'strandedShare', label: 'Most stranded (%)', unit: PER_CENT },
];
