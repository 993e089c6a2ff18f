// npm run migration:new -- <name>: a migration for what the Prisma schema has gained since the last commit.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from './lib/build.js';
import { writeWhole } from './lib/files.js';
import { fail, inRoot } from './lib/run.js';
import { committedSchema, diffSchemas, workingSchema } from './lib/schema.js';

const name = process.argv[2] ?? '';
if (!/^[a-z][a-z0-9_]*$/.test(name))
  fail('Name the migration in lower case: npm run migration:new -- add_spa_bookings');
await build('modules');

// Never before an existing one, whatever the clock says.
const taken = readdirSync(inRoot('prisma/migrations')).map((entry) => Number.parseInt(entry) || 0);
const now = Number(new Date().toISOString().replace(/\D/g, '').slice(0, 14));
const file = `prisma/migrations/${Math.max(now, Math.max(...taken) + 1)}_${name}/migration.sql`;

const [from, to] = [committedSchema(), workingSchema()];
const sql = await withScratchServer((url) => diffSchemas(from, to, url));
writeWhole(file, `${sql.trim()}\n`);
console.log(`Wrote ${file}. For a new table with a hotel_id, add: CALL isolate_by_hotel('<table>');`);

async function withScratchServer(work) {
  const { EmbeddedServer } = await import('../dist/infra/database/embedded/embedded-server.js');
  const scratch = mkdtempSync(join(tmpdir(), 'keyrack-diff-'));
  const server = await EmbeddedServer.open(scratch);
  try {
    return await work(server.url);
  } finally {
    await server.close();
    for (const directory of [server.home, scratch]) rmSync(directory, { recursive: true, force: true });
  }
}
