import { existsSync, statSync } from 'node:fs';
import type { Config, Environment } from '../../infra/config/config.js';
import type { Finding } from '../../infra/config/finding.js';
import { readSecrets } from '../../infra/config/load-config.js';
import { OperatorError } from '../../infra/config/operator-error.js';
import { newSecrets, parseSecrets, secretsPath } from '../../infra/config/secrets.js';
import { SECRET_NAMES } from '../../infra/config/setting-names.js';
import type { Settings } from '../../infra/config/settings.js';
import { findingsOf } from './findings.js';

const { ok, warning, fault } = findingsOf('Secrets');

const MAKE_ONE = `node -p "crypto.randomBytes(32).toString('hex')"`;
const FEWEST_DISTINCT_CHARACTERS = 8;

export interface CheckedSecrets {
  findings: Finding[];
  secrets?: Pick<Config, 'jwtSecret' | 'dataKeys'>;
}

export function checkSecrets(settings: Settings, env: Environment, hasEmbeddedData: boolean): CheckedSecrets {
  const kept = secretsPath(settings.dataDir);
  try {
    if (!settings.databaseUrl && !existsSync(kept) && SECRET_NAMES.some((name) => !env[name])) {
      // Stand-ins for the ones to be generated, so that the other is still judged.
      const standIns = newSecrets();
      parseSecrets({
        JWT_SECRET: env.JWT_SECRET || standIns.JWT_SECRET,
        KEYRACK_DATA_KEYS: env.KEYRACK_DATA_KEYS || standIns.KEYRACK_DATA_KEYS,
      });
      const lost = fault(
        `${kept} is missing beside the database.`,
        'If Keyrack has served from it, put that file back.',
      );
      return { findings: [hasEmbeddedData ? lost : ok(`The first start generates them into ${kept}.`)] };
    }
    const secrets = readSecrets(settings, env);
    const texts = { JWT_SECRET: secrets.jwtSecret, KEYRACK_DATA_KEYS: secrets.dataKeys[0].secret.toString() };
    const warnings = [
      ...SECRET_NAMES.filter((name) => new Set(texts[name]).size < FEWEST_DISTINCT_CHARACTERS).map((name) =>
        warning(`${name} is easy to guess.`, 'Rotate it to a random one, as docs/operations.md says.'),
      ),
      ...['.env', kept]
        .filter(isOpenToAll)
        .map((path) => warning(`Every user of this machine can read ${path}.`, `Run chmod o-rwx on it.`)),
    ];
    return { secrets, findings: warnings.length > 0 ? warnings : [ok('Both secrets are set and long enough.')] };
  } catch (error) {
    if (!(error instanceof OperatorError)) throw error;
    return {
      findings: [fault(error.message, `Put back the secret that was in use, or make a first one with ${MAKE_ONE}.`)],
    };
  }
}

function isOpenToAll(path: string): boolean {
  const stats = process.platform === 'win32' ? undefined : statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && stats.isFile() && (stats.mode & 0o004) !== 0;
}
