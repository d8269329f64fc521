import type { Graph } from './graph.ts';

/** An arc this many temperatures dearer than the best has no weight worth the work. */
const NEGLIGIBLE = 12;

/** Finds cheapest paths, where each node also has a price. Its buffers serve every graph in turn. */
export class Paths {
  private readonly distances: Float64Array;
  private readonly ends: Int32Array;
  private readonly sources: Int32Array;
  private readonly weights: Float32Array;
  private readonly weightSums: Float64Array;

  constructor(graphs: Graph[]) {
    const nodes = Math.max(0, ...graphs.map((graph) => graph.candidates.length));
    const arcs = Math.max(0, ...graphs.map((graph) => graph.costs.length));
    this.distances = new Float64Array(nodes);
    this.ends = new Int32Array(nodes);
    this.weightSums = new Float64Array(nodes);
    this.sources = new Int32Array(arcs);
    this.weights = new Float32Array(arcs);
  }

  /** The exact cost, on which the proof rests. */
  cheapest({ firstSource, costs }: Graph, prices: Float64Array): number {
    const { distances } = this;
    for (let node = 1, arc = 0; node < prices.length; node++) {
      let least = Infinity;
      for (let source = firstSource[node]; source < node; source++, arc++) {
        least = Math.min(least, distances[source] + costs[arc]);
      }
      distances[node] = least + prices[node];
    }
    return distances[prices.length - 1];
  }

  /**
   * A smooth stand-in for `cheapest`, which weighs every path by exp(-cost / temperature). It writes the
   * share of the weight that passes each node, which is its gradient in the prices.
   */
  smoothed(
    { firstSource, costs }: Graph,
    prices: Float64Array,
    temperature: number,
    shares: Float64Array,
  ): number {
    const { distances, ends, sources, weights, weightSums } = this;
    const margin = NEGLIGIBLE * temperature;
    const coldness = 1 / temperature;
    const last = prices.length - 1;
    for (let node = 1, firstArc = 0, kept = 0; node <= last; node++) {
      const first = firstSource[node];
      const shift = firstArc - first;
      let least = Infinity;
      for (let source = first; source < node; source++) {
        const distance = distances[source] + costs[shift + source];
        if (distance < least) least = distance;
      }
      let sum = 0;
      for (let source = first; source < node; source++) {
        const excess = distances[source] + costs[shift + source] - least;
        if (!(excess < margin)) continue;
        const weight = Math.exp(-excess * coldness);
        sources[kept] = source;
        weights[kept++] = weight;
        sum += weight;
      }
      ends[node] = kept;
      weightSums[node] = sum;
      distances[node] = least - temperature * Math.log(sum) + prices[node];
      firstArc += node - first;
    }

    shares.fill(0);
    shares[last] = 1;
    for (let node = last; node > 0; node--) {
      const share = shares[node] / weightSums[node];
      for (let kept = ends[node - 1]; kept < ends[node]; kept++)
        shares[sources[kept]] += share * weights[kept];
    }
    return distances[last];
  }
}
