import type { Frame } from '../../../models/flow/frame.ts';
import { carsOf, type Fleet } from '../../../models/flow/limits/fleet.ts';
import type { FleetPool } from '../../../models/flow/limits/pools.ts';
import { Board, Touched } from './board.ts';
import type { DraftService } from './service.ts';
import type { Conflict, Watch } from './watch.ts';

/** What one vehicle or car too many counts for, beside breaches in seconds. */
const VEHICLE_SECONDS = 1800;

/** What a terminal's services need: by `Count`, the peak of departures minus arrivals. */
class TerminalBoard extends Board {
  readonly group: number;
  readonly needs: number[];
  readonly trialNeeds: number[];

  constructor(group: number, counts: number) {
    super();
    this.group = group;
    this.needs = new Array(counts).fill(0);
    this.trialNeeds = new Array(counts).fill(0);
  }

  /** Times are doubled, and a departure's is odd, so that a vehicle that is just ready can take it. */
  peak(count: Count): number {
    const { times, services, addedTimes, added, addedCount } = this;
    let deficit = 0;
    let peak = 0;
    for (let at = 0, next = 0; at < times.length || next < addedCount; ) {
      const isAdded = next < addedCount && (at === times.length || addedTimes[next] < times[at]);
      const leaves = (isAdded ? addedTimes[next] : times[at]) & 1;
      const service = isAdded ? added[next++] : services[at++];
      if (service.dropped) continue;
      deficit += leaves ? count(service.capacity) : -count(service.capacity);
      if (deficit > peak) peak = deficit;
    }
    return peak;
  }

  /** The first departure that the trial leaves without a vehicle, and the next vehicle to be ready. */
  shortage(count: Count, have: number): Conflict | undefined {
    const { times, services, addedTimes, added, addedCount } = this;
    let deficit = 0;
    let stuck: DraftService | undefined;
    for (let at = 0, next = 0; at < times.length || next < addedCount; ) {
      const isAdded = next < addedCount && (at === times.length || addedTimes[next] < times[at]);
      const time = isAdded ? addedTimes[next] : times[at];
      const service = isAdded ? added[next++] : services[at++];
      if (service.dropped || count(service.capacity) === 0) continue;
      if (stuck && !(time & 1))
        return { earlier: service, later: stuck, seconds: time / 2 - stuck.departure };
      deficit += time & 1 ? count(service.capacity) : -count(service.capacity);
      if (deficit > have) stuck ??= service;
    }
    return undefined;
  }
}

/** The units that a service of some capacity takes from a terminal. */
type Count = (capacity: number) => number;

function copy(source: number[], target: number[]): void {
  for (let at = 0; at < source.length; at++) target[at] = source[at];
}

/** Watches vehicles, cars and vehicle hours in the pools that the given lines draw on. */
export class FleetWatch implements Watch {
  readonly pools: FleetPool[];
  /** By pool, with the trial's edits. Only pools of seconds are up to date before `breach`. */
  readonly use: number[];
  /** By pool: its index among the study's pools, and the longest of its services. */
  readonly inStudy: number[];
  readonly longestRun: number[];
  readonly poolsOfSeconds: number[];
  private readonly fleet: Fleet;
  private readonly counts: Count[];
  /** By pool: the counts that it sums. */
  private readonly summed: number[][];
  private readonly poolsOfGroup: number[][];
  private readonly terminals: TerminalBoard[];
  private readonly touched = new Touched<TerminalBoard>();
  private readonly standing: number[];

  constructor({ limits, capacities, today }: Frame, lines: number[]) {
    const { fleet } = limits;
    const groups = lines.map((line) => fleet.groupOfLine[line]);
    const sizes = [...new Set([...capacities, ...today.map(({ capacity }) => capacity)])];
    const ofSize = sizes.map((size) => (capacity: number) => Number(capacity === size));
    this.fleet = fleet;
    this.pools = limits.pools.filter((pool) => pool.groups.some((group) => groups.includes(group)));
    this.inStudy = this.pools.map((pool) => limits.pools.indexOf(pool));
    this.longestRun = this.pools.map((pool) =>
      fleet.runSeconds.reduce(
        (most, run, each) => (pool.groups.includes(fleet.group[each]) ? Math.max(most, run) : most),
        0,
      ),
    );
    this.poolsOfSeconds = [...this.pools.keys()].filter((pool) => this.pools[pool].measure === 'seconds');
    this.counts = fleet.separate ? ofSize : [() => 1];
    const vehicles = [...this.counts.keys()];
    this.summed = this.pools.map((pool) => {
      if (pool.measure === 'vehiclesOfSize') return [sizes.indexOf(pool.capacity)];
      if (pool.measure === 'cars') return [this.counts.push((capacity) => carsOf(fleet, capacity)) - 1];
      return pool.measure === 'vehicles' ? vehicles : [];
    });
    this.poolsOfGroup = fleet.groups.map((_, group) =>
      [...this.pools.keys()].filter((pool) => this.pools[pool].groups.includes(group)),
    );
    this.terminals = fleet.terminals.map(({ group }) => new TerminalBoard(group, this.counts.length));
    this.use = this.pools.map(() => 0);
    this.standing = [...this.use];
  }

  note(service: DraftService): void {
    const { fleet, terminals, touched } = this;
    const { template, departure } = service;
    const pools = this.poolsOfGroup[fleet.group[template]];
    if (pools.length === 0) return;
    touched.note(terminals[fleet.startTerminal[template]], 2 * departure + 1, service);
    touched.note(
      terminals[fleet.endTerminal[template]],
      2 * (departure + fleet.turnSeconds[template]),
      service,
    );
    const seconds = service.dropped ? -fleet.runSeconds[template] : fleet.runSeconds[template];
    for (const pool of pools) if (this.pools[pool].measure === 'seconds') this.use[pool] += seconds;
  }

  breach(enough: number): number {
    const hours = this.excess(true);
    if (hours > enough) return hours;
    for (const terminal of this.touched.boards) {
      for (let count = 0; count < this.counts.length && !terminal.clear; count++) {
        const more = terminal.peak(this.counts[count]) - terminal.trialNeeds[count];
        terminal.trialNeeds[count] += more;
        for (const pool of this.poolsOfGroup[terminal.group]) {
          if (this.summed[pool].includes(count)) this.use[pool] += more;
        }
      }
      terminal.clear = true;
    }
    return hours + this.excess(false) * VEHICLE_SECONDS;
  }

  /** Whether the vehicle hours leave room for a copy of the template. */
  affords(template: number): boolean {
    const { pools, use, fleet } = this;
    return this.poolsOfGroup[fleet.group[template]].every(
      (pool) =>
        pools[pool].measure !== 'seconds' || use[pool] + fleet.runSeconds[template] <= pools[pool].most,
    );
  }

  conflict(): Conflict | undefined {
    if (this.excess(true) > 0) return undefined;
    for (const terminal of this.touched.boards) {
      const count = terminal.needs.findIndex((need, each) => terminal.trialNeeds[each] > need);
      if (count >= 0) return terminal.shortage(this.counts[count], terminal.needs[count]);
    }
    return undefined;
  }

  close(kept: boolean): void {
    if (kept) copy(this.use, this.standing);
    else copy(this.standing, this.use);
    for (const { needs, trialNeeds } of this.touched.boards) {
      if (kept) copy(trialNeeds, needs);
      else copy(needs, trialNeeds);
    }
    this.touched.close(kept);
  }

  private excess(ofSeconds: boolean): number {
    let excess = 0;
    for (let pool = 0; pool < this.pools.length; pool++) {
      const { measure, most } = this.pools[pool];
      if ((measure === 'seconds') === ofSeconds) excess += Math.max(0, this.use[pool] - most);
    }
    return excess;
  }
}
