import type { Seconds } from '../../transit/time.ts';

/** Which column holds what: its heading, or its position as "1", "2" and so on. */
export interface DemandColumns {
  origin?: string;
  destination?: string;
  /** Without such a column, each row is one passenger. */
  passengers?: string;
  date?: string;
  /** An hour, a range, a clock time or a timestamp; the period's start when there is an `end`. */
  time?: string;
  end?: string;
  /** The rest are for boardings and alightings by stop. */
  stop?: string;
  boardings?: string;
  alightings?: string;
  line?: string;
  direction?: string;
}

export interface DemandOptions {
  /** Named in messages. The format is told from the bytes. */
  fileName: string;
  /** YYYY-MM-DD: the day to take from a file that holds several. The network's date by default. */
  date?: string;
  /** Takes the mean of several days instead: all in the file, those from Monday to Friday, or these. */
  average?: 'ALL' | 'WEEKDAYS' | string[];
  /** The sheets of a workbook to read and add up. */
  sheets?: string[];
  columns?: DemandColumns;
  /** What the file calls a station, and the station's id, code or name in the network. */
  aliases?: { name: string; station: string }[];
  /** REFUSE by default. */
  unknownStations?: 'REFUSE' | 'SET_ASIDE';
  /** The period of counts that give no time. */
  period?: { from: Seconds; to: Seconds };
  /** The length of a period that is given by its start alone. Told from the spacing of times by default. */
  intervalMinutes?: number;
  /** EXIT shifts each count back by today's journey time. ENTRY by default. */
  timedAt?: 'ENTRY' | 'EXIT';
  /** The id or name of the line on which boardings and alightings were counted, if no column gives it. */
  line?: string;
  /** These three are detected, and needed only where a file is ambiguous. */
  encoding?: string;
  decimalMark?: 'POINT' | 'COMMA';
  dateOrder?: 'DAY_FIRST' | 'MONTH_FIRST';
  /** Told the share of the file that has been read, from 0 to 1. */
  onProgress?: (share: number) => void;
}
