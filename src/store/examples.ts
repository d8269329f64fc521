import { eq, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { networks, seededExamples } from './tables/networks.ts';

export type ExampleName = NonNullable<(typeof networks.$inferSelect)['example']>;

/** Makes others who would load the example wait for this transaction. */
export async function lockExample(tx: Db, example: ExampleName): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${`headwise example ${example}`}))`);
}

export async function hasExample(db: Db, example: ExampleName): Promise<boolean> {
  return (await db.$count(networks, eq(networks.example, example))) > 0;
}

/** True the first time in a database's life. */
export async function markSeeded(tx: Db, example: ExampleName): Promise<boolean> {
  return (await tx.insert(seededExamples).values({ example }).onConflictDoNothing().returning()).length > 0;
}
