import { readFileSync } from 'node:fs';
import { filesUnder } from '../../scripts/lib/files.js';
import { inRoot } from '../../scripts/lib/run.js';
import { instrument } from './instrument.js';

const SOURCES = [
  'src/access/decide.ts',
  'src/access/resolve-access.ts',
  'src/access/holdings.ts',
  'src/access/facts/employment.ts',
  'src/access/facts/in-force.ts',
  'src/access/facts/span.ts',
  ...filesUnder('src/access/rules'),
];

/** Each file under test, with the one test file that must notice its mutants. */
export const subjects = SOURCES.map((path) => ({
  source: inRoot(path),
  test: inRoot(path.replace(/^src/, 'test').replace(/\.ts$/, '.unit.test.ts')),
  ...instrument(path, readFileSync(inRoot(path), 'utf8')),
}));

/** The ids of the mutants that made a test fail. */
export const killed = new Set();
