import { firstAfter } from '../../../models/flow/limits/links.ts';
import type { Seconds } from '../../../transit/time.ts';
import type { DraftService } from './service.ts';

/**
 * Services in order of a time of theirs, with a trial's edits held aside, since most trials are undone.
 * A dropped service stays on the board, marked, until the trial is kept.
 */
export class Board {
  readonly times: Seconds[] = [];
  readonly services: DraftService[] = [];
  /** What the trial adds, in order of time. Only the first `addedCount` count. */
  readonly addedTimes: Seconds[] = [];
  readonly added: DraftService[] = [];
  addedCount = 0;
  /** The stretch that the trial touches. */
  from = 0;
  to = -1;
  /** Whether it was found to keep its limit, and has not been touched since. */
  clear = false;

  get touched(): boolean {
    return this.to >= this.from;
  }

  touch(time: Seconds): void {
    this.clear = false;
    if (!this.touched) {
      this.from = time;
      this.to = time;
    } else if (time < this.from) this.from = time;
    else if (time > this.to) this.to = time;
  }

  add(time: Seconds, service: DraftService): void {
    const { addedTimes, added } = this;
    let at = this.addedCount++;
    for (; at > 0 && addedTimes[at - 1] > time; at--) {
      addedTimes[at] = addedTimes[at - 1];
      added[at] = added[at - 1];
    }
    addedTimes[at] = time;
    added[at] = service;
  }

  /** Takes back a service if the trial itself added it. */
  withdraw(service: DraftService): void {
    const { addedTimes, added } = this;
    let kept = 0;
    for (let at = 0; at < this.addedCount; at++) {
      addedTimes[kept] = addedTimes[at];
      added[kept] = added[at];
      if (added[at] !== service) kept++;
    }
    this.addedCount = kept;
  }

  keep(): void {
    const { times, services } = this;
    for (let at = firstAfter(times, this.to) - 1; at >= 0 && times[at] >= this.from; at--) {
      if (!services[at].dropped) continue;
      times.splice(at, 1);
      services.splice(at, 1);
    }
    for (let index = 0; index < this.addedCount; index++) {
      const at = firstAfter(times, this.addedTimes[index]);
      times.splice(at, 0, this.addedTimes[index]);
      services.splice(at, 0, this.added[index]);
    }
    this.undo();
  }

  undo(): void {
    this.addedCount = 0;
    this.from = 0;
    this.to = -1;
  }
}

/** The boards that a trial has touched. */
export class Touched<B extends Board> {
  readonly boards: B[] = [];

  note(board: B, time: Seconds, service: DraftService): void {
    if (!board.touched) this.boards.push(board);
    board.touch(time);
    if (!service.dropped) board.add(time, service);
    else if (service.tentative) board.withdraw(service);
  }

  close(kept: boolean): void {
    for (let board = this.boards.pop(); board; board = this.boards.pop()) {
      if (kept) board.keep();
      else board.undo();
    }
  }
}
