import { accessSync, constants, existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, test } from '@jest/globals';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';

/** Debian keeps servers off an ordinary user's PATH. Of its PostgreSQL versions, the oldest is the most telling. */
function directories(): string[] {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).filter((name) => +name >= 15) : [];
  const postgres = versions.sort().map((version) => join(DEBIAN_POSTGRES, version, 'bin'));
  return [...postgres, ...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/usr/local/sbin'];
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of an installed program. */
export const findProgram = (name: string) =>
  directories()
    .map((directory) => join(directory, name))
    .find(isExecutable);

/** `describe`, for tests that need these programs. Without one they are skipped aloud, and under CI=true they fail. */
export function describeWith(programs: string[], title: string, tests: () => void): void {
  const missing = programs.filter((name) => !findProgram(name));
  if (missing.length === 0) return describe(title, tests);
  const reason = `${missing.join(', ')} not installed (.ci/run names the Debian packages)`;
  if (process.env.CI === 'true') {
    test(title, () => Promise.reject(new Error(`Cannot run: ${reason}`)));
  } else {
    // Straight to the terminal: Jest shows neither the console nor the titles of a file that is skipped whole.
    process.stderr.write(`SKIPPED "${title}": ${reason}\n`);
    test.skip(title, () => undefined);
  }
}
