import type { Command } from 'commander';
import { readEnvironment } from '../../infra/config/environment.js';
import { OperatorError } from '../../infra/config/operator-error.js';
import { parseSettings } from '../../infra/config/settings.js';
import { announceDatabase } from '../announce-database.js';
import { Cleanup } from '../cleanup.js';
import { refuseMissingInstallation } from '../missing-installation.js';

const WARNING = `
The URL holds the password of the database's superuser: keep it private. Row-level security does not bind that user,
so it sees and changes every hotel's rows, and nothing that it does is audited. To see what one hotel's requests see:

  SET ROLE keyrack_app; SET app.hotel = '<hotel id>';

The database stays up, on this port, until Ctrl-C.`;

export function addDbUrl(program: Command): void {
  program
    .command('db-url')
    .description("print the embedded database's URL, and keep that database up until Ctrl-C")
    .action(() => Cleanup.around(printAndHold));
}

async function printAndHold(cleanup: Cleanup): Promise<void> {
  const settings = parseSettings(readEnvironment());
  if (settings.databaseUrl) {
    throw new OperatorError(
      "DATABASE_URL is set, so Keyrack uses no embedded database: connect to that URL. Unless its login is a superuser, hotels' tables look empty until you run SET app.across_hotels = 'on'.",
    );
  }
  refuseMissingInstallation(settings);
  await announceDatabase(settings);
  const { reachServer } = await import('../../infra/database/open-database.js');
  const { url } = await cleanup.open(reachServer(settings));
  const stopRequested = cleanup.stopRequest();
  console.log(url);
  console.error(WARNING);
  await stopRequested;
}
