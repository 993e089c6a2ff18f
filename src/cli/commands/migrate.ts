import type { Command } from 'commander';
import { readEnvironment } from '../../infra/config/environment.js';
import { parseSettings } from '../../infra/config/settings.js';
import { announceDatabase } from '../announce-database.js';
import { Cleanup } from '../cleanup.js';

export function addMigrate(program: Command): void {
  program
    .command('migrate')
    .description('bring the database up to this release, without serving')
    .action(() => Cleanup.around(migrate));
}

async function migrate(cleanup: Cleanup): Promise<void> {
  const settings = parseSettings(readEnvironment());
  await announceDatabase(settings);
  const { openDatabase } = await import('../../infra/database/open-database.js');
  const { applied } = await cleanup.open(openDatabase(settings));
  for (const name of applied) console.log(`Applied ${name}.`);
  console.log('The database is up to date.');
}
