import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '../../support/server-process.js';

/** Writes a catalog, given as data or as the file's bytes, and returns its path. */
export function catalogFile(content: object): string {
  const path = join(scratchDir(), 'catalog.json');
  writeFileSync(path, Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return path;
}
