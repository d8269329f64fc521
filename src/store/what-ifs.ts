import { desc, eq, inArray, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { whatIfs } from './tables/what-ifs.ts';

const MOST_WHAT_IFS = 1000;

/** Stores a what-if, or marks it as asked for again, and forgets those that nobody has asked for in longest. */
export async function keepWhatIf(
  db: Db,
  whatIf: Omit<typeof whatIfs.$inferInsert, 'askedAt'>,
): Promise<void> {
  await db
    .insert(whatIfs)
    .values(whatIf)
    .onConflictDoUpdate({ target: whatIfs.id, set: { askedAt: sql`now()` } });
  const stale = db
    .select({ id: whatIfs.id })
    .from(whatIfs)
    .orderBy(desc(whatIfs.askedAt))
    .offset(MOST_WHAT_IFS);
  await db.delete(whatIfs).where(inArray(whatIfs.id, stale));
}

export async function readWhatIf(db: Db, id: string) {
  return (await db.select().from(whatIfs).where(eq(whatIfs.id, id))).at(0);
}
