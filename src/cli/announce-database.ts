import { hasEmbeddedDatabase } from '../infra/config/data-dir.js';
import type { DatabaseLocation } from '../infra/database/open-database.js';

/** Call it before a command opens its database. It prints to standard error, since standard output may be data. */
export async function announceDatabase(location: DatabaseLocation): Promise<string> {
  const { describeDatabase } = await import('../infra/database/diagnose.js');
  const description = describeDatabase(location);
  console.error(`Database: ${description}`);
  if (location.databaseUrl && hasEmbeddedDatabase(location.dataDir))
    console.error(`Warning: DATABASE_URL is set, so the embedded database in ${location.dataDir} is not used.`);
  return description;
}
