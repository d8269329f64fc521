import type { PlannedService } from '../../../transit/timetable.ts';

/** A service of the timetable that is being edited. It never changes: an edit drops it and adds another. */
export interface DraftService extends PlannedService {
  readonly fixed: boolean;
  /** Its departure as if from the start of its direction, which orders short turns among the rest. */
  readonly slot: number;
  /** Added by the present trial. */
  tentative: boolean;
  dropped: boolean;
  /** Its handle in the ledger, or 0. */
  handle: number;
}
