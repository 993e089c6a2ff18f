import type { Config } from '../infra/config/config.js';
import { OperatorError } from '../infra/config/operator-error.js';
import { parseDataKeys, readKeptSecrets, secretsPath } from '../infra/config/secrets.js';

/**
 * Keys that turn up in the settings of an installation that ran on generated ones, as when a line of .env that an
 * earlier release skipped is read at last, would break its audit trail for good.
 */
export async function refuseReplacedKeys(config: Config): Promise<void> {
  const kept = config.databaseUrl ? undefined : readKeptSecrets(config.dataDir).KEYRACK_DATA_KEYS;
  if (!kept) return;
  const isReplaced = parseDataKeys(kept).some(({ version, secret }) =>
    config.dataKeys.some((key) => key.version === version && !key.secret.equals(secret)),
  );
  if (!isReplaced) return;
  const { checkDataKeys } = await import('../installation/doctor/check-data-keys.js');
  const fits = async (dataKeys: Config['dataKeys']): Promise<boolean> =>
    (await checkDataKeys({ ...config, dataKeys })).every(({ status }) => status !== 'fault');
  if ((await fits(config.dataKeys)) || !(await fits(parseDataKeys(kept)))) return;
  throw new OperatorError(
    `The data was written under the keys in ${secretsPath(config.dataDir)}, and KEYRACK_DATA_KEYS holds others: unset it, or set it to those.`,
  );
}
