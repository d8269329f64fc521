import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { townFile } from '../../support/feeds.ts';

test('the example town is what its script makes', () => {
  const folder = mkdtempSync(join(tmpdir(), 'headwise-town-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/make-town.ts', folder]);
  expect(unzipSync(readFileSync(join(folder, 'gtfs.zip')))).toEqual(unzipSync(townFile('gtfs.zip')));
  expect(readFileSync(join(folder, 'counts.csv'), 'utf8')).toBe(townFile('counts.csv').toString());
});
