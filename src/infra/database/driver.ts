import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import { type DatabaseUrl, parseDatabaseUrl } from '../config/database-url/database-url.js';
import { BOUND_SCRAM, type Tls } from '../config/database-url/tls-options.js';
import { SetupError } from '../config/setup-error.js';
import { messageOf } from '../config/system-error.js';

export type DriverConfig = pg.ClientConfig & Pick<DatabaseUrl, 'authentication'> & { sslnegotiation?: string };

export const readUrl = (url: string): DatabaseUrl => parseDatabaseUrl(url, process.env.PGSSLMODE);

/** node-postgres is given fields, never the URL: it would pass over most options, and guess at a malformed one. */
export function driverConfig(url: DatabaseUrl, defaultTimeoutMs: number): DriverConfig {
  return {
    host: url.hostAddress ?? url.host,
    port: Number(url.port) || undefined,
    user: url.user,
    password: url.password,
    database: url.database,
    ssl: url.tls ? { ...tlsOptions(url.tls), ...(url.hostAddress && url.host && { servername: url.host }) } : false,
    sslnegotiation: url.tls ? url.negotiation : 'postgres',
    enableChannelBinding: url.bindsChannel,
    authentication: url.authentication,
    options: url.serverOptions,
    client_encoding: 'utf8',
    application_name: url.applicationName ?? 'keyrack',
    keepAlive: url.keepAlive,
    keepAliveInitialDelayMillis: url.keepAliveIdleMs,
    connectionTimeoutMillis: url.connectTimeoutMs ?? defaultTimeoutMs,
  };
}

function tlsOptions({ verify, files, ...rest }: Tls): ConnectionOptions {
  const read = (option: keyof Tls['files']): Buffer | undefined => {
    const path = files[option];
    try {
      return path === undefined ? undefined : readFileSync(path);
    } catch (error) {
      throw new SetupError(
        `The file that ${option} names in DATABASE_URL cannot be read (${messageOf(error)})`,
        "give the full path of a file that Keyrack's user may read",
      );
    }
  };
  return {
    ...rest,
    ca: read('sslrootcert'),
    cert: read('sslcert'),
    key: read('sslkey'),
    crl: read('sslcrl'),
    pfx: read('sslidentity'),
    rejectUnauthorized: verify !== 'none',
    ...(verify === 'ca' && { checkServerIdentity: () => undefined }),
  };
}

/** node-postgres answers whatever way of signing in the server asks for. This one can refuse, before it answers. */
export class DriverClient extends pg.Client {
  /** The server process, as the other end named it when the connection opened. */
  declare readonly processID: number;
  declare private readonly connectionParameters: { replication?: string };

  constructor(config: DriverConfig = {}) {
    super(config);
    // From PGREPLICATION, which is meant for another program.
    this.connectionParameters.replication = undefined;
    // A lost connection also fails the query in flight, which is where it gets reported.
    this.on('error', () => undefined);
    if (config.authentication) this.insistOn(config.authentication, config.enableChannelBinding);
  }

  private insistOn({ option, methods }: NonNullable<DatabaseUrl['authentication']>, bindsChannel = false): void {
    const { connection } = this;
    let [method, isComplete] = ['none', true];
    const judge = (): void => {
      if (methods.includes(method) && isComplete) return;
      const refusal = new SetupError(
        `The database checks the login by the method "${method}", which ${option} in DATABASE_URL rules out`,
        `have the server or its pooler use scram-sha-256${bindsChannel ? ' with channel binding' : ''}, or remove ${option}`,
      );
      connection.removeAllListeners('readyForQuery').stream.destroy(refusal);
    };
    const asked = (name: string): void => {
      method = name;
      judge();
    };
    connection
      .on('authenticationCleartextPassword', () => asked('password'))
      .on('authenticationMD5Password', () => asked('md5'))
      .on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
        asked(bindsChannel && mechanisms.includes('SCRAM-SHA-256-PLUS') ? BOUND_SCRAM : 'scram-sha-256');
        isComplete = false;
      })
      // Only the last message of SCRAM proves that the server knows the password too.
      .on('authenticationSASLFinal', () => (isComplete = true))
      .on('authenticationOk', judge);
  }
}
