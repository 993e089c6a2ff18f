import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));

/** Every release that record/main.js has recorded. */
export const RELEASES = readdirSync(FIXTURES, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => {
    const json = (file: string) => JSON.parse(readFileSync(join(FIXTURES, name, file), 'utf8'));
    return {
      name,
      backup: join(FIXTURES, name, 'backup.gz'),
      data: json('data.json'),
      contract: json('contract.json'),
    };
  });
