import { eq, lt, sql } from 'drizzle-orm';
import type { Db } from './database.ts';
import { imports } from './tables/imports.ts';

export type ImportProgress = Pick<typeof imports.$inferSelect, 'stage' | 'share'>;

export async function writeImportProgress(db: Db, key: string, progress: ImportProgress): Promise<void> {
  const set = { ...progress, updatedAt: sql`now()` };
  await db
    .insert(imports)
    .values({ key, ...set })
    .onConflictDoUpdate({ target: imports.key, set });
}

export async function readImportProgress(db: Db, key: string): Promise<ImportProgress | undefined> {
  return (
    await db.select({ stage: imports.stage, share: imports.share }).from(imports).where(eq(imports.key, key))
  ).at(0);
}

export async function forgetOldImports(db: Db): Promise<void> {
  await db.delete(imports).where(lt(imports.updatedAt, sql`now() - interval '1 day'`));
}
