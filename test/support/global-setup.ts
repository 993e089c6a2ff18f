// Jest loads this file outside its module system, so it takes the built code and no other test file.
import { mkdtemp, readdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EmbeddedServer } from '../../dist/infra/database/embedded/embedded-server.js';
import { openDatabase } from '../../dist/infra/database/open-database.js';
import { describeApi } from '../../dist/server.js';

async function stopSharedServers(scratch: string) {
  for (const name of await readdir(scratch)) {
    if (!name.startsWith('shared-server-')) continue;
    const { pid } = JSON.parse(await readFile(join(scratch, name), 'utf8'));
    try {
      process.kill(pid, 'SIGKILL');
    } catch {
      // Ctrl-C reached it first.
    }
  }
}

export default async function startPostgres() {
  const scratch = await realpath(await mkdtemp(join(tmpdir(), 'keyrack-test-')));
  process.env.TEST_OPENAPI_FILE = join(scratch, 'openapi.json');
  await writeFile(process.env.TEST_OPENAPI_FILE, JSON.stringify(await describeApi()));
  const server = await EmbeddedServer.open(scratch, { fsync: 'off', max_connections: '500' });

  globalThis.stopPostgres = async () => {
    await stopSharedServers(scratch);
    await server.close();
    for (const directory of [server.home, scratch])
      await rm(directory, { recursive: true, force: true, maxRetries: 3 });
  };
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => globalThis.stopPostgres().finally(() => process.exit(130)));
  }

  // The migrated database is the template of every test's own.
  await openDatabase({ databaseUrl: server.url, dataDir: scratch }).catch(async (error) => {
    await globalThis.stopPostgres();
    throw error;
  });
  process.env.TEST_TEMPLATE_URL = server.url;
  process.env.TEST_SCRATCH_DIR = scratch;
}
