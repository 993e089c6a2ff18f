import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { join } from 'node:path';
import pg from 'pg';
import type { Config } from '../config/config.js';
import type { Finding } from '../config/finding.js';
import { SetupError } from '../config/setup-error.js';
import { messageOf } from '../config/system-error.js';
import { type DriverClient, readUrl } from './driver.js';
import { EmbeddedServer } from './embedded/embedded-server.js';
import type { DatabaseLocation } from './open-database.js';
import { connect, explained, refuseUnfitServer } from './owner-connection.js';
import { type Check, SERVER_CHECKS } from './server-checks.js';

export type DatabaseSettings = DatabaseLocation & Pick<Config, 'databasePoolSize'>;

/** Which database the settings lead to, in one line that holds no secret. */
export function describeDatabase({ databaseUrl, dataDir }: DatabaseLocation): string {
  if (!databaseUrl) return `embedded PostgreSQL, in ${join(dataDir, 'postgres')}`;
  const url = readUrl(databaseUrl);
  // The driver fills in what the URL leaves out, from PGHOST and the like.
  const given = { host: url.hostAddress ?? url.host, port: Number(url.port), user: url.user, database: url.database };
  const { host, port, user, database } = new pg.Client({ ...given, sslnegotiation: 'postgres' });
  return `PostgreSQL at ${isIP(host) === 6 ? `[${host}]` : host}:${port}, database ${database}, user ${user}`;
}

/** Checks the database, its pooler and the clock. It only reads, and makes no embedded database where there is none. */
export async function checkDatabase(settings: DatabaseSettings): Promise<Finding[]> {
  const { databaseUrl, dataDir } = settings;
  if (!databaseUrl && !existsSync(join(dataDir, 'postgres', 'cluster'))) {
    const message = `There is no database yet: the first start makes an ${describeDatabase(settings)}.`;
    return [{ check: 'Database', status: 'ok', message }];
  }
  let embedded: EmbeddedServer | undefined;
  let client: DriverClient | undefined;
  const findings: Finding[] = [];
  try {
    const url = databaseUrl ?? (embedded = await EmbeddedServer.open(dataDir)).url;
    findings.push(...readUrl(url).warnings.map((warning) => warning.asFinding('Database URL', 'warning')));
    client = await connect(url);
    const version = await refuseUnfitServer(client);
    const message = `Reached ${describeDatabase(settings)}: version ${version}, in UTF-8.`;
    findings.push({ check: 'Database', status: 'ok', message });
    const subject = { client, url: readUrl(url), poolSize: settings.databasePoolSize };
    for (const [name, check] of Object.entries<Check>(SERVER_CHECKS))
      findings.push(await check(subject).then((found) => ({ check: name, ...found }), faultOf(name)));
  } catch (error) {
    findings.push(faultOf('Database')(error));
  } finally {
    await client?.end();
    await embedded?.close();
  }
  return findings;
}

function faultOf(check: string): (error: unknown) => Finding {
  return (error) => {
    const fault = explained(error);
    if (fault instanceof SetupError) return fault.asFinding(check);
    return new SetupError(messageOf(fault), "mend that, with the help of PostgreSQL's log").asFinding(check);
  };
}
