import type { Command } from 'commander';
import { readEnvironment } from '../../infra/config/environment.js';
import { parseSettings } from '../../infra/config/settings.js';
import { BackupFile } from '../../installation/backup/backup-file.js';
import { secretsToBackUp } from '../../installation/backup/backup-secrets.js';
import { announceDatabase } from '../announce-database.js';
import { Cleanup } from '../cleanup.js';
import { refuseMissingInstallation } from '../missing-installation.js';
import { reportTable, withProgress } from '../progress.js';

interface BackupOptions {
  force?: boolean;
}

export function addBackup(program: Command): void {
  program
    .command('backup')
    .description('write a consistent copy of the whole installation, whether or not it is serving')
    .argument('<file>', 'the file to write')
    .option('--force', 'replace the file if it exists')
    .action((path: string, options: BackupOptions) => Cleanup.around((cleanup) => backup(path, options, cleanup)));
}

async function backup(path: string, { force = false }: BackupOptions, cleanup: Cleanup): Promise<void> {
  const env = readEnvironment();
  const settings = parseSettings(env);
  refuseMissingInstallation(settings);
  const secrets = secretsToBackUp(settings, env);
  const file = await cleanup.open(Promise.resolve(new BackupFile(path, force)));

  await announceDatabase(settings);
  const { reachServer } = await import('../../infra/database/open-database.js');
  const { withOwner } = await import('../../infra/database/owner-connection.js');
  const { takeBackup } = await import('../../installation/backup/take-backup.js');
  const { url } = await cleanup.open(reachServer(settings));
  await withOwner(url, (client) =>
    withProgress('Backing up', () => takeBackup(client, secrets, (bytes) => file.write(bytes), reportTable)),
  );

  console.log(`Wrote ${path}.`);
  console.log(
    secrets.secrets.KEYRACK_DATA_KEYS
      ? 'It holds the generated secrets as well as the data: keep it private.'
      : 'It does not hold KEYRACK_DATA_KEYS, which a restore needs: keep those safe too.',
  );
}
