import type { FleetPrices } from './fleet-prices.ts';
import type { Graph } from './graph.ts';
import { Paths } from './paths.ts';

/** A graph, and about what share of all waiting lies on it. */
export interface WeightedGraph {
  graph: Graph;
  weight: number;
}

interface Part extends WeightedGraph {
  /** Where its parameters start, one for each node. */
  first: number;
  /** From a parameter to passenger-seconds. */
  scale: number;
  prices: Float64Array;
  shares: Float64Array;
}

/** Far more than sums of doubles lose, as a share of their terms. */
const ROUNDING = 1e-11;
/** How much more freely the splits move than the fleet's prices. It affects only the speed of the ascent. */
const SPLIT_SCALE = 8;

/**
 * The Lagrangian dual. Each candidate has a price, which is split among the graphs that hold it, and each
 * graph then takes its own cheapest path. Whatever the parameters, the parts of a price add up to the whole,
 * so no plan inside the limits waits less than `bound`.
 */
export class Dual {
  readonly start: Float64Array;
  private readonly parts: Part[] = [];
  private readonly paths: Paths;
  /** The rest is by candidate. */
  private readonly prices: Float64Array;
  private readonly unsplit: Float64Array;
  private readonly uses: Float64Array;
  private readonly weights: Float64Array;

  private readonly fleet: FleetPrices;
  private readonly loose: number[];
  private readonly worth: number;

  /** `repeatable` says by candidate whether a plan could run it twice at once. */
  constructor(graphs: WeightedGraph[], fleet: FleetPrices, repeatable: boolean[], worth: number) {
    const byCandidate = () => new Float64Array(repeatable.length);
    [this.prices, this.unsplit, this.uses, this.weights] = Array.from({ length: 4 }, byCandidate);
    this.fleet = fleet;
    this.worth = worth;
    this.paths = new Paths(graphs.map(({ graph }) => graph));
    let first = fleet.parameterCount;
    for (const { graph, weight } of graphs) {
      const nodes = graph.candidates.length;
      const scale = SPLIT_SCALE * worth * Math.sqrt(weight);
      this.parts.push({
        graph,
        weight,
        first,
        scale,
        prices: new Float64Array(nodes),
        shares: new Float64Array(nodes),
      });
      for (const candidate of graph.candidates.subarray(1, -1)) this.weights[candidate] += weight;
      first += nodes;
    }
    this.loose = [...repeatable.keys()].filter(
      (candidate) => repeatable[candidate] || !this.weights[candidate],
    );
    this.start = new Float64Array(first);
    this.start.set(fleet.start());
  }

  /** In passenger-seconds. */
  bound(parameters: Float64Array): number {
    let total = this.split(parameters);
    for (const { graph, prices } of this.parts) total += this.paths.cheapest(graph, prices);
    // Services that no path accounts for run as often as they can, if they are paid to.
    for (const candidate of this.loose)
      total += this.fleet.mostVehicles * Math.min(0, this.prices[candidate]);
    return total - ROUNDING * this.magnitude(parameters);
  }

  /** A smooth stand-in for `bound`, and its gradient. `blur` is the temperature, against a service's worth. */
  smoothed(parameters: Float64Array, blur: number, gradient: Float64Array): number {
    const { uses, weights } = this;
    const temperature = blur * this.worth;
    let total = this.split(parameters);
    uses.fill(0);
    for (const { graph, weight, prices, shares } of this.parts) {
      total += this.paths.smoothed(graph, prices, temperature * weight, shares);
      for (let node = 1; node < shares.length - 1; node++) {
        const candidate = graph.candidates[node];
        uses[candidate] += (shares[node] * weight) / weights[candidate];
      }
    }
    for (const { graph, first, scale, shares } of this.parts) {
      for (let node = 1; node < shares.length - 1; node++) {
        gradient[first + node] = scale * (shares[node] - uses[graph.candidates[node]]);
      }
    }
    for (const candidate of this.loose) {
      const pay = Math.max(0, -this.prices[candidate]) / temperature;
      const rounded = Math.min(1, pay);
      total -= this.fleet.mostVehicles * temperature * rounded * (pay - rounded / 2);
      uses[candidate] += this.fleet.mostVehicles * rounded;
    }
    this.fleet.slope(parameters, uses, gradient);
    return total + this.fleet.barrier(parameters, temperature, gradient);
  }

  /** How large the terms are that cancel in `bound`. */
  private magnitude(parameters: Float64Array): number {
    const size = (values: Float64Array) => values.reduce((sum, value) => sum + Math.abs(value), 0);
    return this.parts.reduce(
      (sum, { first, scale, prices }) =>
        sum + scale * size(parameters.subarray(first, first + prices.length)),
      this.fleet.allowance(parameters) + size(this.prices),
    );
  }

  /** Gives each node its parameter, and its graph's share of what remains of the candidate's price. */
  private split(parameters: Float64Array): number {
    const { unsplit, weights } = this;
    const constant = this.fleet.price(parameters, this.prices);
    unsplit.set(this.prices);
    for (const { graph, first, scale, prices } of this.parts) {
      for (let node = 1; node < prices.length - 1; node++) {
        prices[node] = scale * parameters[first + node];
        unsplit[graph.candidates[node]] -= prices[node];
      }
    }
    for (const { graph, weight, prices } of this.parts) {
      for (let node = 1; node < prices.length - 1; node++) {
        const candidate = graph.candidates[node];
        prices[node] += (unsplit[candidate] * weight) / weights[candidate];
      }
    }
    return constant;
  }
}
