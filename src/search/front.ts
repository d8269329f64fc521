/** Two objectives, both minimised. */
export interface Objectives {
  first: number;
  second: number;
}

/** Sums taken in another order differ in their last digits, and that must not make a new point. */
const TOLERANCE = 1e-12;

/** The members that no other dominates, by rising `first` and so by falling `second`. */
export class Front<Member extends Objectives> {
  readonly members: Member[];
  /** Rises with every change, so that what is derived from the members can be kept until then. */
  version = 0;

  /** Takes the `members` of another front. */
  constructor(members: readonly Member[] = []) {
    this.members = [...members];
  }

  /** Whether some member is as good in both objectives. */
  covers(first: number, second: number): boolean {
    const before = this.countUpTo(first + TOLERANCE);
    return before > 0 && this.members[before - 1].second <= second + TOLERANCE;
  }

  /** Takes the member unless it is covered, and drops those that it covers. */
  add(member: Member): void {
    if (this.covers(member.first, member.second)) return;
    const { members } = this;
    const start = this.countUpTo(member.first - TOLERANCE);
    let end = start;
    while (end < members.length && members[end].second >= member.second - TOLERANCE) end++;
    // With large values the tolerance rounds away, and a member with an equal `first` comes before.
    const from = start > 0 && members[start - 1].first >= member.first ? start - 1 : start;
    members.splice(from, end - from, member);
    this.version++;
  }

  /** Drops the member in [from, to) that adds the least hypervolume. The front's two ends go last. */
  dropLeastUseful(from = 0, to = this.members.length): void {
    const { members } = this;
    let pick = from;
    let least = Infinity;
    for (let index = Math.max(from, 1); index < Math.min(to, members.length - 1); index++) {
      const { first, second } = members[index];
      const area = (members[index + 1].first - first) * (members[index - 1].second - second);
      if (area < least) {
        least = area;
        pick = index;
      }
    }
    members.splice(pick, 1);
    this.version++;
  }

  private countUpTo(first: number): number {
    const { members } = this;
    let low = 0;
    let high = members.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (members[middle].first <= first) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
