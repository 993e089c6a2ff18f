import type { SetupError } from '../setup-error.js';
import { splitUrl, type UrlParts } from './split-url.js';
import { readSecurity, type Security } from './tls-options.js';
import { UrlOptions } from './url-options.js';

/** All that a DATABASE_URL asks for. */
export interface DatabaseUrl extends Omit<UrlParts, 'options'>, Security {
  /** Where to connect, if `host` is only the name on the certificate. */
  hostAddress?: string;
  isPooled: boolean;
  poolSize?: number;
  connectTimeoutMs?: number;
  applicationName?: string;
  keepAlive: boolean;
  keepAliveIdleMs?: number;
  /** PostgreSQL's `options`. The settings that Keyrack relies on are set over them. */
  serverOptions?: string;
  warnings: SetupError[];
}

/** Options of which only some values describe what Keyrack does. Any other would change where or how it connects. */
const FIXED = {
  schema: ['public'],
  target_session_attrs: ['any', 'read-write', 'primary'],
  gssencmode: ['disable', 'prefer'],
  sslcertmode: ['allow'],
  replication: ['false', 'off', 'no', '0'],
};

const UNSUPPORTED = {
  service: "put that service's host, user and database in the URL instead",
  sslcrldir: 'name one file of revocations with sslcrl instead',
  requirepeer: "remove it, and protect the socket's directory instead",
};

/** Options that are harmless to go without: the value that is so anyway, if there is one, and the remedy. */
const UNUSED: [names: string[], isSoAnyway: RegExp | null, remedy: string][] = [
  [['statement_timeout', 'lock_timeout', 'query_timeout'], null, 'remove it, since Keyrack sets its own time-outs'],
  [['idle_in_transaction_session_timeout'], null, 'remove it, since Keyrack sets its own time-outs'],
  [['pool_timeout', 'socket_timeout', 'tcp_user_timeout'], null, 'remove it, since Keyrack sets its own time-outs'],
  [['client_encoding'], /^utf-?8$/i, 'remove it, since Keyrack always speaks UTF-8'],
  [['passfile'], null, 'put the password in the URL or in PGPASSWORD'],
  [['sslsni'], /^1$/, 'remove it, since a host name is always sent'],
  [['sslcompression'], /^0$/, 'remove it, since nothing is compressed'],
  [['load_balance_hosts'], /^disable$/, 'remove it, since there is one host'],
];

/** Every option is obeyed, refused by name, or, where going without it is safe, named in a warning. */
export function parseDatabaseUrl(text: string, defaultSslMode?: string): DatabaseUrl {
  const { options: given, ...parts } = splitUrl(text);
  const options = new UrlOptions(given);
  const milliseconds = (name: string): number | undefined => 1000 * (options.wholeNumber(name) ?? 0) || undefined;

  const database = options.text('dbname') ?? parts.database;
  if (parts.database && parts.database !== database) throw options.refusal('dbname', 'name the database only once');
  const [name, fallbackName] = [options.text('application_name'), options.text('fallback_application_name')];
  const [isFlagged, cacheSize] = [options.flag('pgbouncer'), options.wholeNumber('statement_cache_size')];
  const url = {
    ...parts,
    ...readSecurity(options, defaultSslMode),
    database,
    hostAddress: options.text('hostaddr'),
    isPooled: isFlagged === true || cacheSize === 0,
    poolSize: options.wholeNumber('connection_limit') || undefined,
    connectTimeoutMs: milliseconds('connect_timeout'),
    applicationName: name ?? fallbackName,
    keepAlive: options.flag('keepalives') ?? true,
    keepAliveIdleMs: milliseconds('keepalives_idle'),
    serverOptions: options.text('options'),
  };
  if (cacheSize) options.warn('statement_cache_size', 'remove it, or set it to 0 to prepare no statements');
  judgeTheRest(options);
  return { ...url, warnings: options.warnings };
}

function judgeTheRest(options: UrlOptions): void {
  for (const [name, values] of Object.entries(FIXED)) options.oneOf(name, values);
  for (const [name, remedy] of Object.entries(UNSUPPORTED)) if (options.text(name)) throw options.refusal(name, remedy);
  for (const [names, isSoAnyway, remedy] of UNUSED) {
    for (const name of names) {
      const value = options.text(name);
      if (value && !isSoAnyway?.test(value)) options.warn(name, remedy);
    }
  }
  for (const name of options.leftOver()) {
    // Going on without a misspelt one of these would send the password and the data unprotected.
    if (/ssl|tls|encrypt|channel.?bind/i.test(name))
      throw options.refusal(name, 'check its spelling, and use sslmode, sslrootcert or channel_binding for TLS');
    options.warn(name, 'check its spelling, or remove it');
  }
}
