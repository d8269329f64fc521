export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** By service, then boarding station. */
export interface Boarding {
  /** Passengers aboard on leaving the station. */
  loads: number[][];
  leftBehind: number[][];
}

/** Runs the services in turn. The whole matrix arrives afresh for each, and joins those left behind. */
export function board(od: number[][], capacities: number[]): Boarding {
  const queues = od.slice(0, -1).map((row) => row.map(() => 0));
  const boarding: Boarding = { loads: [], leftBehind: [] };
  for (const capacity of capacities) {
    const aboard = od.map(() => 0);
    const loads = queues.map((queue, station) => {
      aboard[station] = 0;
      for (const destination of queue.keys()) queue[destination] += od[station][destination];
      const room = Math.max(0, capacity - sum(aboard));
      const share = sum(queue) > room ? room / sum(queue) : 1;
      for (const [destination, passengers] of queue.entries()) {
        aboard[destination] += passengers * share;
        queue[destination] -= passengers * share;
      }
      return share < 1 ? capacity : Math.min(capacity, sum(aboard));
    });
    boarding.loads.push(loads);
    boarding.leftBehind.push(queues.map(sum));
  }
  return boarding;
}
