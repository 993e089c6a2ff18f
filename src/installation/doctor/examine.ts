import { resolve } from 'node:path';
import { hasEmbeddedDatabase } from '../../infra/config/data-dir.js';
import { type Inspection, inspectEnvironment } from '../../infra/config/environment.js';
import type { Finding } from '../../infra/config/finding.js';
import { randomSecret } from '../../infra/config/secrets.js';
import { parseSettings } from '../../infra/config/settings.js';
import { messageOf } from '../../infra/config/system-error.js';
import { checkDatabase } from '../../infra/database/diagnose.js';
import { loadCatalog } from '../catalog-file/load-catalog.js';
import { checkDataKeys } from './check-data-keys.js';
import { checkMail } from './check-mail.js';
import { checkPublicUrl } from './check-public-url.js';
import { type CheckedSecrets, checkSecrets } from './check-secrets.js';
import { findingsOf } from './findings.js';

type Check = () => Finding[] | Promise<Finding[]>;

/** Runs every check of `keyrack doctor`, whatever the ones before it found. It changes nothing. */
export async function* examine(mailTo?: string): AsyncGenerator<Finding> {
  const inspection = inspectEnvironment();
  const { env, hasFile, problems } = inspection;
  const source = hasFile ? `the environment and ${resolve('.env')}` : 'the environment, with no .env file';
  if (problems.length === 0) yield findingsOf('Settings').ok(`They come from ${source}.`);
  for (const { setting: _setting, remedy = 'Correct that variable.', ...found } of problems) yield { ...found, remedy };

  const run = (name: string, restsOn: string[], check: Check): Promise<Finding[]> =>
    runCheck(
      name,
      restsOn.find((setting) => isInDoubt(setting, inspection)),
      check,
    );
  const settings = parseSettings(env);
  const hasEmbeddedData = hasEmbeddedDatabase(settings.dataDir);
  const location = ['DATABASE_URL', 'KEYRACK_DATA_DIR'];
  let secrets: CheckedSecrets['secrets'];
  yield* await run('Secrets', [...location, 'JWT_SECRET', 'KEYRACK_DATA_KEYS'], () => {
    const checked = checkSecrets(settings, env, hasEmbeddedData);
    secrets = checked.secrets;
    return checked.findings;
  });
  if (settings.catalogFile) {
    yield* await run('Catalog', [], () => {
      loadCatalog(settings.catalogFile);
      return [findingsOf('Catalog').ok(`${settings.catalogFile} can be used.`)];
    });
  }

  const database = await run('Database', location, () => checkDatabase(settings));
  yield* database;
  const isReachable = database.some(({ check, status }) => check === 'Database' && status === 'ok');
  if (secrets && isReachable && (settings.databaseUrl || hasEmbeddedData)) {
    const config = { ...settings, ...secrets };
    yield* await run('Data keys', [], () => checkDataKeys(config));
  }

  // With no secret, whatever answers cannot be this installation.
  const secret = secrets?.jwtSecret ?? env.JWT_SECRET ?? randomSecret();
  yield* await run('Public URL', ['KEYRACK_PUBLIC_URL', 'HOST', 'PORT'], () => checkPublicUrl(settings, secret));
  yield* await run('Mail', ['SMTP_URL'], () => checkMail(settings, mailTo));
}

/** A line that cannot be read may be the one that names the database. */
function isInDoubt(name: string, { env, problems }: Inspection): boolean {
  const faults = problems.filter(({ status }) => status === 'fault');
  return faults.some(({ setting }) => (setting ? setting === name : name === 'DATABASE_URL' && !env[name]));
}

/** A check that rests on a doubtful setting would examine a default in its place. */
async function runCheck(name: string, doubtful: string | undefined, check: Check): Promise<Finding[]> {
  const { warning, fault } = findingsOf(name);
  if (doubtful)
    return [warning(`Not checked, since ${doubtful} is in doubt.`, 'Mend the settings, and run this again.')];
  try {
    return await check();
  } catch (error) {
    return [fault(`${messageOf(error)}.`, 'Mend that, and run this again.')];
  }
}
