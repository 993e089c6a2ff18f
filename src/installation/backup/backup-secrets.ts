import { createHmac } from 'node:crypto';
import { join } from 'node:path';
import { ensureDataDir, replacePrivateFile } from '../../infra/config/data-dir.js';
import { OperatorError } from '../../infra/config/operator-error.js';
import {
  formatSecrets,
  newSecrets,
  parseDataKeys,
  readKeptSecrets,
  secretsPath,
  type SecretTexts,
} from '../../infra/config/secrets.js';
import { SECRET_NAMES } from '../../infra/config/setting-names.js';
import type { DatabaseLocation } from '../../infra/database/open-database.js';
import type { Manifest } from './archive.js';

export type BackupSecrets = Pick<Manifest, 'secrets' | 'keyFingerprints'>;

/** Generated secrets exist nowhere else, so they go along. Those from the environment are the operator's to keep. */
export function secretsToBackUp(location: DatabaseLocation, env: SecretTexts): BackupSecrets {
  const kept = keptAt(location);
  const generated = SECRET_NAMES.filter((name) => kept[name] && (env[name] || kept[name]) === kept[name]);
  return {
    secrets: Object.fromEntries(generated.map((name) => [name, kept[name]])),
    keyFingerprints: fingerprints(env.KEYRACK_DATA_KEYS || kept.KEYRACK_DATA_KEYS),
  };
}

/** Under other keys the audit chain would not verify and no second factor could be read. */
export function refuseOtherKeys(backup: BackupSecrets, location: DatabaseLocation, env: SecretTexts): void {
  const carried = backup.secrets.KEYRACK_DATA_KEYS;
  const available = fingerprints(env.KEYRACK_DATA_KEYS || carried || keptAt(location).KEYRACK_DATA_KEYS);
  if (backup.keyFingerprints.every((fingerprint) => available.includes(fingerprint))) return;
  throw new OperatorError(
    carried
      ? 'The backup carries its own data keys, and KEYRACK_DATA_KEYS holds others: restore with it unset, then set it as the restore says.'
      : 'The backup needs the data keys of the installation that it was taken from: set KEYRACK_DATA_KEYS to them.',
  );
}

/** Gives the file that the operator must copy into the settings, if there is one. */
export async function restoreSecrets(
  secrets: SecretTexts,
  location: DatabaseLocation,
  env: SecretTexts,
): Promise<string | undefined> {
  if (SECRET_NAMES.every((name) => !secrets[name] || secrets[name] === env[name])) return undefined;
  await ensureDataDir(location.dataDir);
  if (location.databaseUrl) {
    const file = join(location.dataDir, 'restored-secrets.env');
    await replacePrivateFile(file, formatSecrets(secrets));
    return file;
  }
  await replacePrivateFile(
    secretsPath(location.dataDir),
    formatSecrets({ ...newSecrets(), ...keptAt(location), ...secrets }),
  );
  return undefined;
}

function keptAt({ databaseUrl, dataDir }: DatabaseLocation): SecretTexts {
  return databaseUrl ? {} : readKeptSecrets(dataDir);
}

function fingerprints(dataKeys: string | undefined): string[] {
  if (!dataKeys) return [];
  return parseDataKeys(dataKeys).map(({ version, secret }) =>
    createHmac('sha256', secret).update(`backup fingerprint ${version}`).digest('hex'),
  );
}
