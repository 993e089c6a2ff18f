import type { Config, Environment } from './config.js';
import { readEnvironment } from './environment.js';
import { OperatorError } from './operator-error.js';
import { keepNewSecrets, parseSecrets, readKeptSecrets, secretsPath, type SecretTexts } from './secrets.js';
import { SECRET_NAMES } from './setting-names.js';
import { parseSettings, type Settings } from './settings.js';

export async function loadConfig(env: Environment = readEnvironment()): Promise<Config> {
  const settings = parseSettings(env);
  if (needsKept(settings, env)) await keepNewSecrets(settings.dataDir);
  return { ...settings, ...readSecrets(settings, env) };
}

/** It generates none. */
export function readSecrets(settings: Settings, env: Environment): Pick<Config, 'jwtSecret' | 'dataKeys'> {
  const kept = needsKept(settings, env) ? readKeptSecrets(settings.dataDir) : {};
  const secret = (name: keyof SecretTexts): string => env[name] || kept[name] || refuseMissing(name, settings);
  return parseSecrets({ JWT_SECRET: secret('JWT_SECRET'), KEYRACK_DATA_KEYS: secret('KEYRACK_DATA_KEYS') });
}

function needsKept({ databaseUrl }: Settings, env: Environment): boolean {
  return !databaseUrl && SECRET_NAMES.some((name) => !env[name]);
}

function refuseMissing(name: string, settings: Settings): never {
  throw new OperatorError(
    settings.databaseUrl
      ? `${name} is required with DATABASE_URL: set it to the same random text of 32 characters or more on every instance.`
      : `${name} is missing from ${secretsPath(settings.dataDir)}: put it back, or set it in the environment.`,
  );
}
