import { hasEmbeddedDatabase } from '../infra/config/data-dir.js';
import { OperatorError } from '../infra/config/operator-error.js';
import type { Settings } from '../infra/config/settings.js';

/** For a command that only reads, and must not create an empty database where it was run by mistake. */
export function refuseMissingInstallation(settings: Settings): void {
  if (!settings.databaseUrl && !hasEmbeddedDatabase(settings.dataDir)) {
    throw new OperatorError(`There is no installation in ${settings.dataDir}: set KEYRACK_DATA_DIR or DATABASE_URL.`);
  }
}
