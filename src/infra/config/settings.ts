import { isIP, isIPv6 } from 'node:net';
import { resolve } from 'node:path';
import { composed } from '../text/password-forms.js';
import type { Config, Environment, LogLevel } from './config.js';
import { parseDatabaseUrl } from './database-url/database-url.js';
import { OperatorError } from './operator-error.js';
import { type OutboundAllow, parseOutboundAllow } from './outbound-allow.js';

/** What can be read from the environment alone, without touching the disk. */
export type Settings = Omit<Config, 'jwtSecret' | 'dataKeys'>;

/** What a value must be, in words, and how to read it. `read` gives undefined for a bad value. */
interface Format<T> {
  expected: string;
  read: (text: string) => T | undefined;
}

const LOG_LEVELS: LogLevel[] = ['silent', 'error', 'warn', 'info', 'debug'];
const ALWAYS_SHARED = ['api', 'www'];
const NAMED_RANGES = ['loopback', 'linklocal', 'uniquelocal'];
/** Of the options in SMTP_URL. */
const MAY_HOLD_AN_AT = /^(auth\.\w+|user(name)?|pass(word)?|proxy|from)$/;
const HOSTNAME = /^[a-z\d_]([\w-]*[a-z\d])?(\.[a-z\d_]([\w-]*[a-z\d])?)*$/i;

export function parseSettings(env: Environment): Settings {
  // A message never repeats the value: it may hold a password.
  function setting<T>(name: string, format: Format<T>): T | undefined {
    const text = env[name];
    if (!text?.trim()) return undefined;
    const value = format.read(text);
    if (value === undefined) throw new OperatorError(`${name} must be ${format.expected}.`);
    return value;
  }

  const host = setting('HOST', listenHost) ?? '127.0.0.1';
  const port = setting('PORT', wholeNumber(1, 65535)) ?? 3000;
  const publicUrl = setting('KEYRACK_PUBLIC_URL', siteUrl) ?? localUrl(host, port);
  const databaseUrl = env.DATABASE_URL?.trim() || undefined;
  const connectionLimit = databaseUrl ? parseDatabaseUrl(databaseUrl).poolSize : undefined;
  return {
    databaseUrl,
    databasePoolSize: setting('KEYRACK_DB_POOL_SIZE', wholeNumber(1, 1000)) ?? connectionLimit ?? 10,
    databaseTimeoutSeconds: setting('KEYRACK_DB_TIMEOUT_SECONDS', wholeNumber(1, 10)) ?? 10,
    cachedPeople: setting('KEYRACK_CACHED_PEOPLE', wholeNumber(1, 500_000)) ?? 32_000,
    dataDir: setting('KEYRACK_DATA_DIR', path) ?? resolve('.keyrack'),
    host,
    port,
    publicUrl,
    baseDomain: setting('KEYRACK_BASE_DOMAIN', domain),
    sharedHosts: [...ALWAYS_SHARED, hostOf(publicUrl), ...(setting('KEYRACK_SHARED_HOSTS', hosts) ?? [])],
    corsOrigins: setting('KEYRACK_CORS_ORIGINS', origins) ?? [],
    trustProxy: setting('KEYRACK_TRUST_PROXY', proxies) ?? false,
    adminPassword: setting('KEYRACK_ADMIN_PASSWORD', password),
    bcryptCost: setting('KEYRACK_BCRYPT_COST', wholeNumber(4, 31)) ?? 12,
    catalogFile: setting('KEYRACK_CATALOG', path),
    smtpUrl: setting('SMTP_URL', smtpUrl),
    mailFrom: setting('KEYRACK_MAIL_FROM', sender) ?? defaultSender(publicUrl),
    outboundAllow: setting('KEYRACK_OUTBOUND_ALLOW', destinations) ?? { names: [], ranges: [] },
    metricsToken: setting('KEYRACK_METRICS_TOKEN', token),
    auditRetentionDays: setting('KEYRACK_AUDIT_RETENTION_DAYS', wholeNumber(1, 36_500)),
    leaverRetentionDays: setting('KEYRACK_LEAVER_RETENTION_DAYS', wholeNumber(1, 36_500)),
    logLevel: setting('KEYRACK_LOG_LEVEL', logLevel) ?? 'info',
  };
}

/** Where a browser on this machine finds a server that listens on the given address. */
export function localUrl(host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `http://localhost:${port}`;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

function hostOf(url: string): string {
  return URL.parse(url)?.hostname.replace(/\.$/, '') ?? '';
}

function defaultSender(publicUrl: string): string {
  const hostname = URL.parse(publicUrl)?.hostname ?? '';
  return `Keyrack <keyrack@${HOSTNAME.test(hostname) && !isIP(hostname) ? hostname : 'localhost'}>`;
}

function wholeNumber(least: number, most: number): Format<number> {
  return {
    expected: `a whole number from ${least} to ${most}`,
    read: (text) => (/^\s*\d+\s*$/.test(text) && +text >= least && +text <= most ? +text : undefined),
  };
}

function checked(expected: string, isValid: (text: string) => boolean): Format<string> {
  return { expected, read: (text) => (isValid(text.trim()) ? text.trim() : undefined) };
}

function listOf(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function webUrl(text: string): URL | undefined {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  return url.search || url.hash || url.username || url.password ? undefined : url;
}

function isAddressOrRange(text: string): boolean {
  const [, address = '', bits] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  return NAMED_RANGES.includes(text) || (isIP(address) !== 0 && Number(bits ?? 0) <= (isIPv6(address) ? 128 : 32));
}

const path: Format<string> = { expected: 'a path', read: (text) => resolve(text.trim()) };

const listenHost = checked('an IP address or a host name', (text) => isIP(text) !== 0 || HOSTNAME.test(text));

const token = checked('at least 16 characters long, without spaces', (text) => /^[!-~]{16,}$/.test(text));

const sender = checked('an address, such as "Keyrack <keyrack@example.com>"', (text) =>
  /^([^\s<>@]+@[^\s<>@]+|[^<>\r\n]*<[^\s<>@]+@[^\s<>@]+>)$/.test(text),
);

const smtpUrl = checked(
  'a URL such as smtps://user:password@mail.example.com, with special characters percent-encoded',
  (text) => {
    const url = URL.parse(text);
    if (!url || !/^smtps?:$/.test(url.protocol) || /^$|%(3A|40)/i.test(url.hostname)) return false;
    // A bare /, ? or # in a password ends the host early, and part of the login would be looked up in its place.
    const options = [...url.searchParams].filter(([name]) => !MAY_HOLD_AN_AT.test(name)).flat();
    return ![url.pathname, url.hash, ...options].some((part) => part.includes('@'));
  },
);

const password: Format<string> = {
  expected: '10 to 256 characters long',
  read: (text) => ([text, composed(text)].some((form) => /^.{10,256}$/su.test(form)) ? text : undefined),
};

const logLevel: Format<LogLevel> = {
  expected: `one of ${LOG_LEVELS.join(', ')}`,
  read: (text) => LOG_LEVELS.find((level) => level === text.trim().toLowerCase()),
};

const siteUrl: Format<string> = {
  expected: 'a URL such as https://staff.example.com',
  read(text) {
    const url = webUrl(text);
    return url && url.origin + url.pathname.replace(/\/+/g, '/').replace(/\/$/, '');
  },
};

const domain: Format<string> = {
  expected: 'a bare domain such as staff.example.com',
  read(text) {
    const name = text
      .trim()
      .toLowerCase()
      .replace(/^\.|\.$/g, '');
    return HOSTNAME.test(name) ? name : undefined;
  },
};

const hosts: Format<string[]> = {
  expected: 'host names such as portal.example.com, separated by commas',
  read(text) {
    const names = listOf(text).map(domain.read);
    return names.every((name) => name !== undefined) ? names : undefined;
  },
};

const origins: Format<string[]> = {
  expected: 'origins such as https://app.example.com, separated by commas and without a path or a wildcard',
  read(text) {
    const urls = listOf(text).map(webUrl);
    const isOrigin = (url: URL | undefined): url is URL => url?.pathname === '/' && !url.host.includes('*');
    return urls.every(isOrigin) ? urls.map((url) => url.origin) : undefined;
  },
};

const destinations: Format<OutboundAllow> = {
  expected: 'host names, addresses or ranges such as 10.1.0.0/16, separated by commas and without a port or a wildcard',
  read: (text) => parseOutboundAllow(listOf(text)),
};

const proxies: Format<Config['trustProxy']> = {
  expected: "true, false, a number of hops, or the proxies' addresses or ranges separated by commas",
  read(text) {
    const word = text.trim().toLowerCase();
    if (word === 'true' || word === 'false') return word === 'true';
    if (/^\d{1,2}$/.test(word)) return Number(word) || false;
    return listOf(word).every(isAddressOrRange) ? listOf(word) : undefined;
  },
};
