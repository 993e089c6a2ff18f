// Unit tests have no global set-up, so each file gets a scratch directory of its own.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from '@jest/globals';

const scratch = mkdtempSync(join(tmpdir(), 'keyrack-unit-'));
process.env.TEST_SCRATCH_DIR = scratch;
afterAll(() => rmSync(scratch, { recursive: true, force: true }));
