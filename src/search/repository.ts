import { Front, type Objectives } from './front.ts';
import type { Random } from './random.ts';

export interface Solution extends Objectives {
  position: Float64Array;
}

const DIVISIONS = 30;

/** The members in [from, to). The front is sorted, so those of one cell of the grid are neighbours. */
interface Cell {
  from: number;
  to: number;
}

/** MOPSO's archive: a front on a grid that stretches with it, and steers the search to its sparse parts. */
export class Repository extends Front<Solution> {
  /** Evicts from the densest cell until no more than `size` are left. */
  trim(size: number): void {
    while (this.members.length > size) {
      const densest = this.cells().reduce((a, b) => (b.to - b.from > a.to - a.from ? b : a));
      if (densest.to - densest.from > 1) this.dropLeastUseful(densest.from, densest.to);
      else this.dropLeastUseful();
    }
  }

  /** Draws from the members as they now are: a cell by the inverse of its count, then one in it. */
  leaders(): (random: Random) => Solution {
    const members = [...this.members];
    const cells = this.cells();
    const sparsest = Math.min(...cells.map(({ from, to }) => to - from));
    return (random) => {
      for (;;) {
        const { from, to } = cells[random.below(cells.length)];
        if (random.next() * (to - from) < sparsest) return members[from + random.below(to - from)];
      }
    };
  }

  private cells(): Cell[] {
    const { members } = this;
    const start = members[0];
    const end = members[members.length - 1];
    const division = (value: number, from: number, to: number) =>
      from === to ? 0 : Math.min(DIVISIONS - 1, Math.floor((DIVISIONS * (value - from)) / (to - from)));
    const cells: Cell[] = [];
    let previous = -1;
    for (let index = 0; index < members.length; index++) {
      const { first, second } = members[index];
      // Both divisions only rise along the front, so their sum changes exactly when the cell does.
      const cell = division(first, start.first, end.first) + division(second, start.second, end.second);
      if (cell === previous) cells[cells.length - 1].to++;
      else cells.push({ from: index, to: index + 1 });
      previous = cell;
    }
    return cells;
  }
}
