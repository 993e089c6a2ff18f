import { fail } from './run.js';

/** Reaches the checkout's database, unmigrated, and holds an embedded one up until `work` ends. Build first. */
export async function withDatabase(work) {
  const { announceDatabase } = await import('../../dist/cli/announce-database.js');
  const { Cleanup } = await import('../../dist/cli/cleanup.js');
  const { readEnvironment } = await import('../../dist/infra/config/environment.js');
  const { OperatorError } = await import('../../dist/infra/config/operator-error.js');
  const { parseSettings } = await import('../../dist/infra/config/settings.js');
  const { reachServer } = await import('../../dist/infra/database/open-database.js');
  await Cleanup.around(async (cleanup) => {
    const env = readEnvironment();
    const settings = parseSettings(env);
    await announceDatabase(settings);
    const { url } = await cleanup.open(reachServer(settings));
    await work({ url, settings, env, cleanup });
  }).catch((error) => fail(error instanceof OperatorError ? error.message : error));
  process.exit();
}
