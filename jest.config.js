import { readFileSync } from 'node:fs';

const { jsc } = JSON.parse(readFileSync(new URL('.swcrc', import.meta.url), 'utf8'));

const typescript = {
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc, swcrc: false }] },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
};

/** Plain functions, straight from the source: no database and nothing built. */
export const unit = {
  ...typescript,
  displayName: 'unit',
  // `--watch` sees only what is under a root.
  roots: ['<rootDir>/test', '<rootDir>/src'],
  testMatch: ['**/*.unit.test.ts'],
  setupFilesAfterEnv: ['<rootDir>/test/support/unit-setup.ts'],
};

/** The built server on a real PostgreSQL. */
const server = {
  ...typescript,
  displayName: 'server',
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts', '!**/*.unit.test.ts'],
  setupFilesAfterEnv: ['<rootDir>/test/support/check-answers.ts'],
  globalSetup: '<rootDir>/test/support/global-setup.ts',
  globalTeardown: '<rootDir>/test/support/global-teardown.ts',
};

export default {
  projects: [unit, server],
  // Tests mostly wait for their server, so even two cores keep two files busy.
  maxWorkers: '100%',
  testTimeout: 240_000,
};
