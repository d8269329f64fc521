import { and, asc, eq, gt } from 'drizzle-orm';
import type { Generation } from '../../solvers/solver.ts';
import { packSync, unpackSync } from '../codec.ts';
import type { Db } from '../database.ts';
import { runGenerations } from '../tables/runs.ts';

export type StoredGeneration = Omit<Generation, 'plans' | 'checkpoint'>;

/** The stored form. Its front is waiting and occupancy, point after point. */
export type GenerationRow = [
  index: number,
  evaluations: number,
  hypervolume: number,
  progress: number,
  proof: Generation['proof'],
  front: Float64Array,
];

/** The most generations in one stored batch, and so in a follower's hands. */
export const BATCH_GENERATIONS = 256;
/** A slow run stores batches of one generation, so a read takes several. */
const BATCHES_A_READ = 8;

/** Copies, since a solver may reuse its front's points in the next step. */
export function generationRow({
  index,
  evaluations,
  hypervolume,
  progress,
  proof,
  front,
}: StoredGeneration): GenerationRow {
  const points = new Float64Array(2 * front.length);
  for (let point = 0; point < front.length; point++) {
    points[2 * point] = front[point].waiting;
    points[2 * point + 1] = front[point].occupancy;
  }
  return [index, evaluations, hypervolume, progress, { ...proof }, points];
}

export const packGenerations = (rows: GenerationRow[]) => packSync(rows);

export function unpackGenerations(bytes: Uint8Array): StoredGeneration[] {
  return unpackSync<GenerationRow[]>(bytes).map(
    ([index, evaluations, hypervolume, progress, proof, points]) => {
      const front = [];
      for (let at = 0; at < points.length; at += 2)
        front.push({ waiting: points[at], occupancy: points[at + 1] });
      return { index, evaluations, hypervolume, progress, proof, front };
    },
  );
}

/** Whole batches from the one that holds the generation after `after`: a bounded page, empty at the end. */
export async function readGenerationPage(db: Db, runId: string, after: number): Promise<StoredGeneration[]> {
  const batches = await db
    .select({ bytes: runGenerations.generations })
    .from(runGenerations)
    .where(and(eq(runGenerations.runId, runId), gt(runGenerations.last, after)))
    .orderBy(asc(runGenerations.last))
    .limit(BATCHES_A_READ);
  const page: StoredGeneration[] = [];
  for (const { bytes } of batches) {
    if (page.length < BATCH_GENERATIONS) page.push(...unpackGenerations(bytes));
  }
  return page;
}
