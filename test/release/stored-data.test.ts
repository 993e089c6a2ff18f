import { readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { TOTP } from 'otpauth';
import { Client, ok, outcome } from '../support/client.js';
import { keyrack, scratchDir } from '../support/server-process.js';
import { launch, type RunningServer } from '../support/server.js';
import { clockAt, inspectDataDir } from './installation.js';
import { lostValues } from './lost-values.js';
import { RELEASES } from './releases.js';

/** Past a replaced token's grace and the last used TOTP step, and well within the life of a mailed link. */
const TIME_SINCE_BACKUP_MS = 2 * 60_000;
const NEW_PASSWORD = 'chosen after the upgrade';

describe.each(RELEASES)('the data that $name stored', ({ backup, data }) => {
  const { hotel } = data;
  let dataDir: string;
  let server: RunningServer;
  let clock: ReturnType<typeof clockAt>;
  let restoredSecrets: string;
  // Read before any test changes something, so that the tests may run in any order.
  const opened = { dataDirectory: undefined as any, payloads: {} as any, answers: {} as any };

  const withToken = (token?: string) => new Client(server.url, token);
  const as = (username: string) => withToken(data.tokens[username]);
  const post = (path: string, body: object) => withToken().post(path, body);
  const signIn = ({ username, password }: any, otp?: string) => post('/auth/login', { username, password, otp });
  const verify = (trail: string, head: string) => ok(as('admin').get(`${trail}/audit/verify?head=${head}`));

  beforeAll(async () => {
    dataDir = scratchDir();
    clock = clockAt(Date.parse(data.recordedAt) + TIME_SINCE_BACKUP_MS);
    const env = { ...clock.env, KEYRACK_DATA_DIR: dataDir, KEYRACK_PUBLIC_URL: data.publicUrl };
    const restore = await keyrack(['restore', backup], env);
    if (restore.code !== 0) throw new Error(`keyrack restore failed:\n${restore.stderr}`);

    // The server gets its secrets from the file as the release kept it.
    restoredSecrets = readFileSync(join(dataDir, 'secrets.env'), 'utf8');
    writeFileSync(join(dataDir, 'secrets.env'), data.dataDirectory.secretsFile);
    server = await launch(env);

    opened.dataDirectory = await inspectDataDir(dataDir);
    for (const username in data.payloads) opened.payloads[username] = (await as(username).get('/me')).body;
    for (const path in data.answers) opened.answers[path] = (await as('admin').get(path)).body;
  });

  afterAll(async () => {
    await server?.stop();
    // Under root it may be a link to a place outside the suite's scratch directory.
    if (server) rmSync(realpathSync(join(dataDir, 'postgres')), { recursive: true, maxRetries: 3 });
  });

  test('has a row in every table, and none is lost', () => {
    const tables = Object.entries<number>(data.dataDirectory.rowCounts);
    expect(tables.filter(([, count]) => count === 0)).toEqual([]);
    expect(tables.filter(([table, count]) => !(opened.dataDirectory.rowCounts[table] >= count))).toEqual([]);
  });

  test('came from migrations that are unchanged', () => {
    expect(opened.dataDirectory.migrations).toMatchObject(data.dataDirectory.migrations);
  });

  test('lay in a data directory of the same layout and PostgreSQL version', () => {
    expect(opened.dataDirectory.postgresVersion).toBe(data.dataDirectory.postgresVersion);
    expect(restoredSecrets.split('\n')).toEqual(expect.arrayContaining(data.dataDirectory.secretsFile.split('\n')));
  });

  test.each(Object.keys(data.payloads))("gives %s's old token the same /me", (username) => {
    expect(lostValues(data.payloads[username], opened.payloads[username])).toEqual([]);
  });

  test('gives nobody a nav or permission that the release had and kept from them', () => {
    const withoutScope = (code: string) => code.split('.', 2).join('.');
    const navs = data.answers[`${hotel}/navigation-items`].results.map(({ slug }: any) => slug);
    const known = new Set([...navs, ...data.payloads.admin.permissions.map(withoutScope)]);
    const held = (me: any) => [...me.allowed_navs, ...me.permissions].filter((each) => known.has(withoutScope(each)));
    expect(known).toContain('stock.reopen');
    for (const username in data.payloads) {
      expect([username, held(opened.payloads[username])]).toEqual([username, held(data.payloads[username])]);
    }
  });

  test.each(Object.keys(data.answers))('reads the same at %s', (path) => {
    expect(lostValues(data.answers[path], opened.answers[path])).toEqual([]);
  });

  test.each(Object.keys(data.passwords))('takes a password %s, also once it may be hashed anew', async (kind) => {
    const person = data.passwords[kind];
    expect(await outcome(signIn({ ...person, password: `${person.password}!` }))).toBe('401 invalid_credentials');
    expect([await outcome(signIn(person)), await outcome(signIn(person))]).toEqual(['200', '200']);
  });

  test('refreshes a live login, and refuses an ended one and a replaced token', async () => {
    const { ended, replaced, successor } = data.logins;
    expect((await withToken(ended).get('/me')).status).toBe(401);
    const refreshed = withToken((await ok(withToken(successor).post('/auth/refresh'))).token);
    expect(await outcome(refreshed.get('/me'))).toBe('200');
    expect(await outcome(withToken(replaced).get('/me'))).toBe('401 token_reused');
    expect((await refreshed.get('/me')).status).toBe(401);
  });

  test('asks for the second factor, and takes its code', async () => {
    const otp = new TOTP({ secret: data.secondFactor.secret }).generate({ timestamp: clock.now() });
    expect(await outcome(signIn(data.secondFactor))).toBe('401 otp_required');
    expect(await outcome(signIn(data.secondFactor, otp))).toBe('200');
  });

  test('takes a recovery code, but not a used one', async () => {
    expect(await outcome(signIn(data.secondFactor, data.secondFactor.usedCode))).toBe('401 invalid_otp');
    expect(await outcome(signIn(data.secondFactor, data.secondFactor.recoveryCode))).toBe('200');
  });

  test('takes the PIN at the terminal', async () => {
    const { token, name, username, pin } = data.terminal;
    const login = await ok(withToken(token).post('/auth/pin', { username, pin }));
    expect(await withToken(login.token).me()).toMatchObject({ username, terminal: { name } });
  });

  test('answers the API key, but not a revoked one', async () => {
    const ask = (key: string, name: string) =>
      withToken(key).post('/access/v1/evaluation', {
        subject: { type: 'user', id: 'zoe' },
        action: { name },
        resource: { type: 'stock', id: '1' },
      });
    expect((await ok(ask(data.apiKeys.live, 'reopen'))).decision).toBe(true);
    expect((await ok(ask(data.apiKeys.live, 'manage'))).decision).toBe(false);
    expect((await ask(data.apiKeys.revoked, 'reopen')).status).toBe(401);
  });

  test('redeems the open registration code, but not the used one', async () => {
    const register = (fields: object) => post('/auth/register', { username: 'new', password: NEW_PASSWORD, ...fields });
    expect(await outcome(register({ registration_code: data.codes.used }))).toBe('400 invalid_code');
    expect(await outcome(register({ registration_code: data.codes.open, qr_token: data.codes.qrToken }))).toBe('201');
  });

  test('approves the applicant', async () => {
    const { id } = await ok(as('gm').post(`${hotel}/registrations/${data.applicant.userId}/approve`, {}));
    expect((await ok(signIn(data.applicant))).staff_id).toBe(id);
  });

  test.each([
    ['passwordLink', '/auth/set-password'],
    ['resetMail', '/auth/password-reset/confirm'],
  ])('sets a password by the %s', async (kind, path) => {
    const { username, token } = data[kind];
    await ok(post(path, { token, new_password: NEW_PASSWORD }));
    expect(await outcome(signIn({ username, password: NEW_PASSWORD }))).toBe('200');
  });

  test('confirms an address by the mailed token, once', async () => {
    const { token, password } = data.confirmationMail;
    await ok(post('/auth/confirm-email', { token, password }));
    expect((await post('/auth/confirm-email', { token, password })).status).toBe(400);
  });

  test('ends a passed-on grant with its source', async () => {
    const { source, receiver, nav } = data.passedOn;
    expect((await as(receiver).me()).allowed_navs).toContain(nav);
    await ok(as('gm').delete(source));
    expect((await as(receiver).me()).allowed_navs).not.toContain(nav);
  });

  test('gives a deactivated person their access back, and keeps a deleted one out', async () => {
    const { staffId, navsWhenActive } = data.deactivated;
    expect((await ok(as('gm').get(`/staff/${staffId}`))).is_active).toBe(false);
    await ok(as('gm').patch(`/staff/${staffId}`, { is_active: true }));
    expect((await ok(signIn(data.deactivated))).allowed_navs).toEqual(navsWhenActive);
    expect((await as('gm').get(`/staff/${data.deleted.staffId}`)).status).toBe(404);
    expect((await as('deleted').get(`${hotel}/staff`)).status).toBe(403);
  });

  test.each(Object.keys(data.auditHeads))('verifies the chain of %s against its kept head', async (trail) => {
    expect(await verify(trail, data.auditHeads[trail])).toMatchObject({ valid: true, missing_keys: [] });
  });

  test('undoes an old entry, and the chain goes on from its kept head', async () => {
    const { entryId, username, navsBefore } = data.undo;
    expect((await as(username).me()).allowed_navs).not.toEqual(navsBefore);
    await ok(as('gm').post(`${hotel}/audit/${entryId}/undo`));
    expect((await as(username).me()).allowed_navs).toEqual(navsBefore);
    const { valid, head } = await verify(hotel, data.auditHeads[hotel]);
    expect(valid).toBe(true);
    expect(parseInt(head)).toBeGreaterThan(parseInt(data.auditHeads[hotel]));
  });
});
