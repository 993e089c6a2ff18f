import type { INestApplicationContext } from '@nestjs/common';
import { loadConfig } from '../infra/config/load-config.js';
import { skipWasmOptimiser } from '../infra/config/tune-runtime.js';
import { announceDatabase } from './announce-database.js';
import { Cleanup } from './cleanup.js';
import { refuseReplacedKeys } from './replaced-keys.js';

/** Lends a command the application's services, without HTTP, on a migrated database. A server may be running or not. */
export function withApplication(work: (app: INestApplicationContext) => Promise<void>): Promise<void> {
  return Cleanup.around(async (cleanup) => {
    skipWasmOptimiser();
    const config = await loadConfig();
    await announceDatabase(config);
    const { openDatabase } = await import('../infra/database/open-database.js');
    const [{ connection }, { createContext }, { InstallationService }] = await Promise.all([
      cleanup.open(openDatabase(config)),
      import('../server.js'),
      import('../installation/installation.service.js'),
    ]);
    await refuseReplacedKeys(config);
    const app = await cleanup.open(createContext(config, connection));
    await app.get(InstallationService).bringUpToDate();
    await work(app);
  });
}
