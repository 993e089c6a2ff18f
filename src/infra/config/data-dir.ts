import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { OperatorError } from './operator-error.js';
import { hasCode, messageOf } from './system-error.js';

export function hasEmbeddedDatabase(dataDir: string): boolean {
  return existsSync(join(dataDir, 'postgres'));
}

export async function ensureDataDir(dataDir: string): Promise<void> {
  try {
    const created = await mkdir(dataDir, { recursive: true });
    // The default lies in the working directory, which is often someone's repository.
    if (created) await writeFile(join(dataDir, '.gitignore'), '*\n');
  } catch (error) {
    throw new OperatorError(`KEYRACK_DATA_DIR must be a directory that this user can write: ${messageOf(error)}.`);
  }
}

/** Writes a private file whole, unless it exists. Of several processes that try at once, one wins. */
export async function createPrivateFile(path: string, text: string): Promise<void> {
  await placePrivateFile(path, text, async (draft) => {
    await link(draft, path).catch((error: unknown) => {
      if (!hasCode(error, 'EEXIST')) throw error;
    });
  });
}

export async function replacePrivateFile(path: string, text: string): Promise<void> {
  await placePrivateFile(path, text, (draft) => rename(draft, path));
}

async function placePrivateFile(path: string, text: string, place: (draft: string) => Promise<void>): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  try {
    await writeFile(draft, text, { mode: 0o600, flush: true });
    await place(draft);
  } catch (error) {
    throw new OperatorError(`Cannot write ${path}: ${messageOf(error)}.`);
  } finally {
    await rm(draft, { force: true });
  }
}
