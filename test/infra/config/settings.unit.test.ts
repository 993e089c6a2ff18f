import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { loadConfig } from '../../../src/infra/config/load-config.js';
import { formatSecrets } from '../../../src/infra/config/secrets.js';
import { parseSettings } from '../../../src/infra/config/settings.js';
import { ROOT, scratchDir } from '../../support/server-process.js';

const [first, second, third] = ['a', 'b', 'c'].map((letter) => letter.repeat(32));
const onServer = { DATABASE_URL: 'postgresql://localhost/keyrack', JWT_SECRET: first, KEYRACK_DATA_KEYS: second };

const keysOf = async (KEYRACK_DATA_KEYS: string) =>
  (await loadConfig({ ...onServer, KEYRACK_DATA_KEYS })).dataKeys.map((key) => [key.version, key.secret.toString()]);

test('the defaults are closed: loopback, no origin, no trusted proxy, no metrics', async () => {
  expect(await loadConfig({ ...onServer, PORT: '', HOST: ' ' })).toMatchObject({
    host: '127.0.0.1',
    port: 3000,
    publicUrl: 'http://127.0.0.1:3000',
    corsOrigins: [],
    trustProxy: false,
    metricsToken: undefined,
    adminPassword: undefined,
    bcryptCost: 12,
    databaseTimeoutSeconds: 10,
  });
});

test.each([
  [{ HOST: '::1', PORT: '8080' }, { publicUrl: 'http://[::1]:8080' }],
  [{ HOST: '0.0.0.0' }, { publicUrl: 'http://localhost:3000' }],
  [
    { KEYRACK_PUBLIC_URL: 'https://Staff.example.com/' },
    { publicUrl: 'https://staff.example.com', mailFrom: 'Keyrack <keyrack@staff.example.com>' },
  ],
  [
    { KEYRACK_CORS_ORIGINS: 'https://a.example/, http://b.example:81' },
    { corsOrigins: ['https://a.example', 'http://b.example:81'] },
  ],
  [{ KEYRACK_BASE_DOMAIN: '.Staff.Example.com' }, { baseDomain: 'staff.example.com' }],
  [{ KEYRACK_TRUST_PROXY: 'TRUE' }, { trustProxy: true }],
  [{ KEYRACK_TRUST_PROXY: '2' }, { trustProxy: 2 }],
  [{ KEYRACK_TRUST_PROXY: '127.0.0.0/8, ::1' }, { trustProxy: ['127.0.0.0/8', '::1'] }],
  [{ KEYRACK_ADMIN_PASSWORD: ' spaces count ' }, { adminPassword: ' spaces count ' }],
  [
    { DATABASE_URL: 'postgres://me@/db?host=/run/postgresql' },
    { databaseUrl: 'postgres://me@/db?host=/run/postgresql' },
  ],
])('reads %j', async (env, expected) => {
  expect(await loadConfig({ ...onServer, ...env })).toMatchObject(expected);
});

test.each([
  ['PORT', 'http'],
  ['PORT', '70000'],
  ['HOST', 'http://localhost'],
  ['DATABASE_URL', 'mysql://user:hunter2@localhost/db'],
  ['DATABASE_URL', 'postgresql://localhost/db?schema=other'],
  ['KEYRACK_DB_POOL_SIZE', '-5'],
  ['KEYRACK_DB_TIMEOUT_SECONDS', '-2'],
  ['KEYRACK_DB_TIMEOUT_SECONDS', '11'],
  ['KEYRACK_CACHED_PEOPLE', '-3'],
  ['KEYRACK_CACHED_PEOPLE', '500001'],
  ['KEYRACK_BCRYPT_COST', '2'],
  ['KEYRACK_ADMIN_PASSWORD', 'too short'],
  ['KEYRACK_ADMIN_PASSWORD', 'x'.repeat(257)],
  ['KEYRACK_PUBLIC_URL', 'intranet.example'],
  ['KEYRACK_BASE_DOMAIN', 'https://intranet.example'],
  ['KEYRACK_CORS_ORIGINS', '*'],
  ['KEYRACK_CORS_ORIGINS', 'https://a.example/app'],
  ['KEYRACK_TRUST_PROXY', '127.0.0.0/33'],
  ['KEYRACK_LOG_LEVEL', 'loud'],
  ['KEYRACK_METRICS_TOKEN', 'guess'],
  ['KEYRACK_MAIL_FROM', 'a@b.example\nBcc: c@d.example'],
  ['KEYRACK_PUBLIC_URL', 'https://:pass@staff.example'],
  ['SMTP_URL', 'relay.example'],
  ['SMTP_URL', 'smtp://user:p@ss?w=rd@relay.example'],
  ['SMTP_URL', 'smtp://user%3Apass%40relay.example'],
  ['SMTP_URL', 'smtp://user:12#pass@relay.example'],
  ['SMTP_URL', 'smtp://me@a.example:12/pass@relay.example'],
  ['JWT_SECRET', first.slice(1)],
  ['KEYRACK_DATA_KEYS', `1:${second},2:short`],
  ['KEYRACK_DATA_KEYS', `1:${second},1:${third}`],
  ['KEYRACK_DATA_KEYS', `1:${second},2:${first}`],
])('a bad %s (%j) gets one sentence that names it and keeps the value to itself', async (name, value) => {
  const { message } = await loadConfig({ ...onServer, [name]: value }).catch((error) => error);
  expect(message).toMatch(new RegExp(`^${name} .*\\.$`));
  expect(message).not.toContain(value);
});

test.each(['JWT_SECRET', 'KEYRACK_DATA_KEYS'])('%s is required with DATABASE_URL', async (name) => {
  await expect(loadConfig({ ...onServer, [name]: undefined })).rejects.toThrow(`${name} is required with DATABASE_URL`);
});

test('data keys come newest first, however they are written', async () => {
  expect(await keysOf(second)).toEqual([[1, second]]);
  expect(await keysOf(`v2:${second},x, 10:${third}`)).toEqual([
    [10, third],
    [2, `${second},x`],
  ]);
});

test('processes that start together agree on the generated secrets, which only their owner can read', async () => {
  const env = { KEYRACK_DATA_DIR: join(scratchDir(), 'data') };
  const configs = await Promise.all(Array.from({ length: 8 }, () => loadConfig(env)));
  const elsewhere = await loadConfig({ KEYRACK_DATA_DIR: scratchDir() });

  expect(new Set(configs.map((config) => config.jwtSecret + config.dataKeys[0].secret)).size).toBe(1);
  expect(elsewhere.jwtSecret).not.toBe(configs[0].jwtSecret);
  expect(statSync(join(env.KEYRACK_DATA_DIR, 'secrets.env')).mode & 0o777).toBe(0o600);
});

test('a secret with awkward characters survives being written to a file', () => {
  const secrets = { JWT_SECRET: `it's # ${first}`, KEYRACK_DATA_KEYS: `1:"${second}" # too` };
  expect({ ...parseEnv(formatSecrets(secrets)) }).toEqual(secrets);
});

test.each(['.env.example', 'docs/configuration.md'])('%s names every setting that is read', async (file) => {
  const read = new Set<string>();
  await loadConfig(new Proxy(onServer, { get: (env, name: string) => read.add(name) && env[name] }));
  const text = readFileSync(join(ROOT, file), 'utf8');

  expect(read).toContain('SMTP_URL');
  expect([...read].filter((name) => !new RegExp(`^${name}=|\`${name}\``, 'm').test(text))).toEqual([]);
});

test.each(['/keyrack?', '/keyrack/#', '//keyrack//'])('links can be built on a public URL that ends in %s', (end) => {
  expect(parseSettings({ KEYRACK_PUBLIC_URL: `https://a.example${end}` }).publicUrl).toBe('https://a.example/keyrack');
});

test('a mail login may stand among the options', () => {
  const SMTP_URL = 'smtps://relay.example?auth.user=me@a.example&auth.pass=p@ss';
  expect(parseSettings({ SMTP_URL }).smtpUrl).toBe(SMTP_URL);
});
