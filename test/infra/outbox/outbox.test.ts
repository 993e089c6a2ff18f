import { Client, ok, outcome } from '../../support/client.js';
import { Mailbox, refuseWith } from '../../support/mailbox.js';
import { startServer } from '../../support/server.js';
import { waitUntil } from '../../support/wait.js';
import { newPassword, type TestHotel, unique, World } from '../../support/world.js';

const mailbox = new Mailbox();
let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start({ env: { SMTP_URL: await mailbox.open(), KEYRACK_DB_POOL_SIZE: '1' } });
  hotel = await world.hotel();
});
afterEach(() => (mailbox.gate = undefined));
afterAll(() => mailbox.close());

const queued = () => world.server.sql('TABLE outbox_messages');
const makeDue = () => world.server.sql('UPDATE outbox_messages SET due_at = now()');
const emptied = () => waitUntil(async () => (await queued()).length === 0);
const anotherInstance = () =>
  startServer({ database: world.server.database, env: { SMTP_URL: world.server.env.SMTP_URL } });
const ask = (username: string, client = world.anonymous) => ok(client.post('/auth/password-reset', { username }));
const reset = (token: string) =>
  outcome(world.anonymous.post('/auth/password-reset/confirm', { token, new_password: newPassword() }));

async function hire() {
  const email = `${unique('mail')}@example.test`;
  const member = await hotel.hire({ email });
  await world.server.sql('UPDATE users SET confirmed_email_key = email_key WHERE id = $1', [member.userId]);
  return Object.assign(member, { email });
}

/** Asks for a reset, and gives the token of the mail once the server has met it with `gate`. */
async function askInto(gate: (text: string) => Promise<void>, username: string, client?: Client): Promise<string> {
  let token = '';
  mailbox.gate = (text) => {
    token = /token=(\S+)/.exec(text)![1]!;
    return gate(text);
  };
  await ask(username, client);
  await waitUntil(() => token);
  return token;
}

const silence = () => new Promise<void>(() => undefined);

async function askAndBePutOff(username: string): Promise<string> {
  const postponements = () => world.server.output().split('will be tried again').length;
  const before = postponements();
  const token = await askInto(refuseWith(451), username);
  await waitUntil(() => postponements() > before);
  return token;
}

test('a mail that is put off comes by itself, and only then ends the link before it', async () => {
  const ann = await hire();
  await ask(ann.username);
  const first = await mailbox.next(ann.email);
  const token = await askInto(refuseWith(451), ann.username);
  mailbox.gate = undefined;
  await waitUntil(() => mailbox.unreadBy(ann.email).length);
  expect((await mailbox.next(ann.email)).token).toBe(token);
  await emptied();
  expect([await reset(first.token), await reset(token)]).toEqual(['400 invalid_link', '200']);
});

test('the link before it works meanwhile, and using that one calls the mail off', async () => {
  const ann = await hire();
  await ask(ann.username);
  const first = await mailbox.next(ann.email);
  const token = await askInto(refuseWith(451), ann.username);
  expect(await reset(first.token)).toBe('200');
  mailbox.gate = undefined;
  await emptied();
  expect(mailbox.unreadBy(ann.email)).toEqual([]);
  expect(await reset(token)).toBe('400 invalid_link');
});

test('a waiting mail is sealed, waits longer each time, and is given up once its link has expired', async () => {
  const ann = await hire();
  const token = await askAndBePutOff(ann.username);
  const waits = () => [...world.server.output().matchAll(/"retry_in_s":(\d+)/g)].map(([, seconds]) => Number(seconds));
  const before = waits().length;
  expect(JSON.stringify(await queued())).not.toMatch(new RegExp(`${token}|${ann.username}|${ann.email}`));
  await makeDue();
  await waitUntil(() => waits().length > before);
  expect(waits().slice(-2)).toEqual([3, 6]);

  mailbox.gate = undefined;
  await world.server.sql('UPDATE outbox_messages SET due_at = now(), expires_at = now()');
  await waitUntil(() => world.server.output().includes('given up: it expired'));
  expect([await queued(), mailbox.unreadBy(ann.email)]).toEqual([[], []]);
  expect(world.server.output()).not.toContain(token);
});

test('a permanent refusal is logged and not tried again', async () => {
  const token = await askInto(refuseWith(550), (await hire()).username);
  await emptied();
  await waitUntil(() => /550 Not taken.*given up: it was refused/.test(world.server.output()));
  expect(world.server.output()).not.toContain(token);
});

test('a confirmation that is put off says so, and comes later', async () => {
  const email = `${unique('mail')}@example.test`;
  const ann = await hotel.hire({ email });
  mailbox.gate = refuseWith(451);
  expect((await ok(ann.post('/me/email/confirmation'))).detail).toContain('not taken');
  mailbox.gate = undefined;
  await makeDue();
  const { token } = await mailbox.next(email);
  await ok(world.anonymous.post('/auth/confirm-email', { token, password: ann.password }));
});

test('a slow mail server holds no database connection, and the lease is renewed meanwhile', async () => {
  const ann = await hire();
  let answer!: () => void;
  await askInto(() => new Promise((resolve) => (answer = resolve)), ann.username);
  await ok(hotel.gm.get(`/staff/${ann.id}`));
  const mail = async () => (await queued()).find(({ kind }) => kind === 'mail_link');
  const leased = await mail();
  await waitUntil(async () => (await mail()).due_at > leased.due_at);
  expect((await mail()).attempts).toBe(1);
  answer();
  await emptied();
  expect(mailbox.unreadBy(ann.email)).toHaveLength(1);
});

test.each(['kill', 'stop'] as const)('a mail under way at a %s is sent by another instance', async (end) => {
  const [ann, server] = await Promise.all([hire(), anotherInstance()]);
  const token = await askInto(silence, ann.username, new Client(server.url));
  mailbox.gate = undefined;
  expect((await server[end]()).code).toBe(end === 'stop' ? 0 : null);
  await makeDue();
  await emptied();
  expect(mailbox.unreadBy(ann.email)).toMatchObject([{ token }]);
});

test('two instances send each waiting mail once', async () => {
  const [server, ...people] = await Promise.all([anotherInstance(), ...Array.from({ length: 8 }, hire)]);
  for (const { username } of people) await askAndBePutOff(username);
  mailbox.gate = undefined;
  await emptied();
  await server.stop();
  expect(people.map(({ email }) => mailbox.unreadBy(email).length)).toEqual(people.map(() => 1));
});
