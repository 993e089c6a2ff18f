import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Config, DataKey } from './config.js';
import { createPrivateFile, ensureDataDir } from './data-dir.js';
import { readEnvFile } from './env-file/env-file.js';
import { refuseFaults } from './environment.js';
import { OperatorError } from './operator-error.js';
import { SECRET_NAMES } from './setting-names.js';

const MIN_SECRET_LENGTH = 32;

/** The secrets as they are written in the environment. */
export type SecretTexts = Partial<Record<(typeof SECRET_NAMES)[number], string>>;

export function randomSecret(): string {
  return randomBytes(32).toString('base64url');
}

export function secretsPath(dataDir: string): string {
  return join(dataDir, 'secrets.env');
}

export function readKeptSecrets(dataDir: string): SecretTexts {
  const file = readEnvFile(secretsPath(dataDir));
  refuseFaults(file?.problems ?? []);
  return Object.fromEntries([...(file?.settings ?? [])].map(([name, { value }]) => [name, value]));
}

export function newSecrets(): Required<SecretTexts> {
  return { JWT_SECRET: randomSecret(), KEYRACK_DATA_KEYS: `1:${randomSecret()}` };
}

export async function keepNewSecrets(dataDir: string): Promise<void> {
  if (existsSync(secretsPath(dataDir))) return;
  await ensureDataDir(dataDir);
  await createPrivateFile(secretsPath(dataDir), formatSecrets(newSecrets()));
}

/** As lines for a .env file. Quotes are added only where needed, since Docker's --env-file would keep them. */
export function formatSecrets(secrets: SecretTexts): string {
  const quoted = (text: string): string => {
    const quote = /^[\w:,+/=-]*$/.test(text) ? '' : ["'", '"', '`'].find((mark) => !text.includes(mark));
    return [quote, text, quote].join('');
  };
  return SECRET_NAMES.map((name) => (secrets[name] ? `${name}=${quoted(secrets[name])}\n` : '')).join('');
}

export function parseSecrets(texts: Required<SecretTexts>): Pick<Config, 'jwtSecret' | 'dataKeys'> {
  const jwtSecret = texts.JWT_SECRET;
  if (jwtSecret.length < MIN_SECRET_LENGTH) {
    throw new OperatorError(`JWT_SECRET must be at least ${MIN_SECRET_LENGTH} characters long.`);
  }
  const dataKeys = parseDataKeys(texts.KEYRACK_DATA_KEYS);
  if (dataKeys.some((key) => key.secret.toString() === jwtSecret)) {
    throw new OperatorError('KEYRACK_DATA_KEYS must not contain the secret that JWT_SECRET holds.');
  }
  return { jwtSecret, dataKeys };
}

export function parseDataKeys(text: string): Config['dataKeys'] {
  // Split only where a version follows, so that a secret may contain a comma.
  const entries = /^\s*v?\d+:/i.test(text) ? text.split(/,(?=\s*v?\d+:)/i) : [`1:${text}`];
  const keys = entries.map(parseDataKey).sort((a, b) => b.version - a.version);
  const repeated = keys.find((key, index) => key.version === keys[index + 1]?.version);
  if (repeated) throw new OperatorError(`KEYRACK_DATA_KEYS names version ${repeated.version} twice.`);
  return keys as Config['dataKeys'];
}

function parseDataKey(entry: string): DataKey {
  const [, version, secret = ''] = /^v?([1-9]\d{0,8}):(.*)$/is.exec(entry.trim()) ?? [];
  if (secret.length < MIN_SECRET_LENGTH) {
    throw new OperatorError(
      `KEYRACK_DATA_KEYS must look like 1:<secret>,2:<secret>, with versions from 1 and each secret at least ${MIN_SECRET_LENGTH} characters long.`,
    );
  }
  return { version: Number(version), secret: Buffer.from(secret) };
}
