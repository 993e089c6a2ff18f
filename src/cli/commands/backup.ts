import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { BackupFile } from '../../backup/backup-file.js';
import { secretsToBackUp } from '../../backup/backup-secrets.js';
import { readEnvironment } from '../../config/environment.js';
import { OperatorError } from '../../config/operator-error.js';
import { parseSettings } from '../../config/settings.js';
import { Cleanup } from '../cleanup.js';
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
  if (!settings.databaseUrl && !existsSync(join(settings.dataDir, 'postgres'))) {
    throw new OperatorError(`There is no installation in ${settings.dataDir}: set KEYRACK_DATA_DIR or DATABASE_URL.`);
  }
  const secrets = secretsToBackUp(settings, env);
  const file = await cleanup.open(Promise.resolve(new BackupFile(path, force)));

  const { reachServer, withOwner } = await import('../../database/open-database.js');
  const { takeBackup } = await import('../../backup/take-backup.js');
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
