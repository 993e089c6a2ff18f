// What the recorder and the tests both do to an installation, from outside.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';

/** A clock that shows `time` now, and the environment that gives it to a child process. */
export function clockAt(time) {
  const shift = time - Date.now();
  return {
    now: () => Date.now() + shift,
    env: { NODE_OPTIONS: `--import=${new URL('clock.js', import.meta.url).href}`, TEST_CLOCK_SHIFT_MS: String(shift) },
  };
}

/** Reads a running embedded database by the paths and names that released data directories have. */
export async function inspectDataDir(dataDir) {
  const read = (path) => readFileSync(join(dataDir, path), 'utf8');
  const client = new pg.Client({
    host: '127.0.0.1',
    port: Number(read('postgres/cluster/postmaster.pid').split('\n')[3]),
    user: 'keyrack',
    database: 'keyrack',
    password: read('postgres/password').trim(),
    ssl: false,
  });
  await client.connect();
  try {
    const select = async (text) => (await client.query(text)).rows;
    const rowCounts = {};
    for (const { tablename } of await select(
      "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1",
    )) {
      rowCounts[tablename] = (await select(`SELECT count(*)::int FROM "${tablename}"`))[0].count;
    }
    const migrations = await select('SELECT migration_name, checksum FROM _prisma_migrations ORDER BY 1');
    return {
      postgresVersion: read('postgres/cluster/PG_VERSION').trim(),
      secretsFile: read('secrets.env'),
      migrations: Object.fromEntries(migrations.map((row) => [row.migration_name, row.checksum])),
      rowCounts,
    };
  } finally {
    await client.end();
  }
}
