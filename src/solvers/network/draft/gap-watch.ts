import { type GapLimits, longestGap, shortestGap } from '../../../models/flow/limits/gaps.ts';
import { firstAfter } from '../../../models/flow/limits/links.ts';
import { DAY, type Seconds } from '../../../transit/time.ts';
import { Board, Touched } from './board.ts';
import type { Posts } from './posts.ts';
import type { DraftService } from './service.ts';
import type { Conflict, Watch } from './watch.ts';

/** Stand for the departure before the first, and the one after the last. */
const NONE_BEFORE = -1;
const NONE_AFTER = 100 * DAY;

/** The departures on a link: of one line, held to its span and gaps, or of all, held apart. */
class LinkBoard extends Board {
  readonly gaps: GapLimits | undefined;
  readonly separation: Seconds;

  constructor(gaps: GapLimits | undefined, separation: Seconds) {
    super();
    this.gaps = gaps;
    this.separation = separation;
  }

  /** How much further apart two consecutive departures must be; negative when they must be closer. */
  correction(earlier: Seconds, later: Seconds, bothFixed: boolean): number {
    const { gaps } = this;
    if (earlier === NONE_BEFORE || later === NONE_AFTER) {
      if (!gaps || gaps.today.length === 0) return 0;
      if (later !== NONE_AFTER) return Math.min(0, gaps.firstNoLaterThan - later);
      return earlier === NONE_BEFORE ? -DAY : Math.min(0, earlier - gaps.lastNoEarlierThan);
    }
    const gap = later - earlier;
    const shortest = Math.max(bothFixed ? 0 : this.separation, gaps ? shortestGap(gaps, earlier) : 0);
    if (gap < shortest) return shortest - gap;
    return gaps ? Math.min(0, longestGap(gaps, earlier, later) - gap) : 0;
  }

  /** The breach between the untouched departures on either side of the trial's edits, with or without them. */
  localBreach(edited: boolean, conflict: Conflict): number {
    const { times, services, addedTimes, added, to } = this;
    const addedCount = edited ? this.addedCount : 0;
    let at = firstAfter(times, this.from - 1);
    let time = at > 0 ? times[at - 1] : NONE_BEFORE;
    let earlier = at > 0 ? services[at - 1] : undefined;
    let breach = 0;
    for (let next = 0; time <= to; ) {
      while (edited && at < times.length && services[at].dropped) at++;
      let laterTime = at < times.length ? times[at] : NONE_AFTER;
      let later: DraftService | undefined;
      if (next < addedCount && addedTimes[next] < laterTime) {
        laterTime = addedTimes[next];
        later = added[next++];
      } else if (at < times.length) later = services[at++];
      const seconds = this.correction(time, laterTime, earlier?.fixed === true && later?.fixed === true);
      if (seconds !== 0) {
        breach += Math.abs(seconds);
        conflict.earlier = earlier;
        conflict.later = later;
        conflict.seconds = seconds;
      }
      time = laterTime;
      earlier = later;
    }
    return breach;
  }

  /** Whether a departure at `time` would be far enough from all others. */
  hasRoomAt(time: Seconds): boolean {
    const { times, services, addedTimes, separation } = this;
    for (
      let at = firstAfter(times, time - separation);
      at < times.length && times[at] < time + separation;
      at++
    ) {
      if (!services[at].dropped) return false;
    }
    for (let at = 0; at < this.addedCount; at++)
      if (Math.abs(addedTimes[at] - time) < separation) return false;
    return true;
  }
}

/** Watches span, gaps and separation. */
export class GapWatch implements Watch {
  private readonly passed: Posts['passed'];
  private readonly boards: LinkBoard[];
  private readonly touched = new Touched<LinkBoard>();
  private readonly last: Conflict = { earlier: undefined, later: undefined, seconds: 0 };
  private standing = 0;
  private trial = 0;

  constructor({ all, passed }: Posts) {
    this.passed = passed;
    this.boards = all.map(({ gaps, separation }) => new LinkBoard(gaps, separation));
    for (const board of this.boards) this.standing -= board.correction(NONE_BEFORE, NONE_AFTER, false);
  }

  note(service: DraftService): void {
    for (const { post, offset } of this.passed[service.template]) {
      this.touched.note(this.boards[post], service.departure + offset, service);
    }
  }

  breach(enough: number): number {
    const { boards } = this.touched;
    let breach = this.standing;
    if (breach > 0) for (const board of boards) breach -= board.localBreach(false, this.last);
    for (let index = 0; index < boards.length && breach <= enough; index++) {
      const board = boards[index];
      if (board.clear && this.standing === 0) continue;
      const local = board.localBreach(true, this.last);
      board.clear = local === 0;
      breach += local;
    }
    this.trial = breach;
    return breach;
  }

  conflict(): Conflict {
    return this.last;
  }

  close(kept: boolean): void {
    if (kept) this.standing = this.trial;
    this.touched.close(kept);
  }

  /** Whether a copy of `template` at `departure` would keep its distance from the other lines. */
  hasRoomFor(template: number, departure: Seconds): boolean {
    for (const { post, offset } of this.passed[template]) {
      const board = this.boards[post];
      if (!board.gaps && !board.hasRoomAt(departure + offset)) return false;
    }
    return true;
  }
}
