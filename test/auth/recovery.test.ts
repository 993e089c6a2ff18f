import { ok, outcome } from '../support/client.js';
import { newPassword, unique, World, type Member, type TestHotel } from '../support/world.js';
import { actionsAbout, Desk, enrolFactor, setPin, tally, times, tryLogin, waitOutThrottles } from './helpers.js';
import { Mailbox, refuseWith } from '../support/mailbox.js';
import { waitUntil } from '../support/wait.js';

type Holder = Member & { email: string };

const mailbox = new Mailbox();
let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start({ env: { SMTP_URL: await mailbox.open(), KEYRACK_PUBLIC_URL: 'https://keyrack.test' } });
  hotel = await world.hotel();
});
beforeEach(() => waitOutThrottles(world));
afterEach(() => (mailbox.gate = undefined));
afterAll(() => mailbox.close());

async function hire(fields = {}): Promise<Holder> {
  const email = `${unique('mail')}@example.test`;
  return Object.assign(await hotel.hire({ email, ...fields }), { email });
}

async function confirmationFor(holder: Holder) {
  await ok(holder.post('/me/email/confirmation'));
  return mailbox.next(holder.email);
}

const confirm = (token: string, password: string) => world.anonymous.post('/auth/confirm-email', { token, password });

async function confirmed(holder: Holder): Promise<Holder> {
  await ok(confirm((await confirmationFor(holder)).token, holder.password));
  return holder;
}

const ask = (username: string, client = world.anonymous) => client.post('/auth/password-reset', { username });
const reset = (token: string, new_password = newPassword()) =>
  outcome(world.anonymous.post('/auth/password-reset/confirm', { token, new_password }));

const mailSettled = () => waitUntil(async () => (await world.server.sql('TABLE outbox_messages')).length === 0);

async function resetMailFor({ username, email }: Holder) {
  await ok(ask(username));
  await mailSettled();
  return mailbox.next(email);
}

/** What has not come once this returns never will. */
async function askAndSettle(names: string[]) {
  const answers = [];
  for (const name of names) {
    const { status, body } = await ask(name);
    answers.push({ status, body });
    await mailSettled();
  }
  return answers;
}

describe('confirming an email', () => {
  test('takes the link and the password together, once', async () => {
    const ann = await hire();
    const { link, token } = await confirmationFor(ann);
    expect(link).toBe(`https://keyrack.test/dashboard/confirm-email#token=${token}`);
    expect(await outcome(confirm(token, newPassword()))).toBe('400 invalid_password');
    expect(await reset(token)).toBe('400 invalid_link');
    expect((await ann.me()).email_confirmed).toBe(false);
    expect(await outcome(confirm(token, ann.password))).toBe('200');
    expect((await ann.me()).email_confirmed).toBe(true);
    expect(await outcome(confirm(token, ann.password))).toBe('400 invalid_link');
  });

  test('gives whoever holds the link five guesses at the password', async () => {
    const { token } = await confirmationFor(await hire());
    const guesses = await Promise.all(times(7, () => outcome(confirm(token, newPassword()))));
    expect(tally(guesses)).toEqual({ '400 invalid_password': 5, '429 throttled': 2 });
  });

  test('says why no mail can go', async () => {
    expect(await outcome((await hotel.hire()).post('/me/email/confirmation'))).toBe('409 no_email');
    mailbox.gate = refuseWith(550);
    expect(await outcome((await hire()).post('/me/email/confirmation'))).toBe('503 mail_failed');
  });

  test("an admin's own address is no way back in once the holder has the account", async () => {
    const takenOver = await world.ownPassword(await confirmed(await hire()));
    // Here the admin also made the first change, so the password that they handed over looked like the holder's own.
    const disguised = await world.ownPassword(await confirmed(await world.ownPassword(await hire())));
    const byLink = await confirmed(await hire());
    const { token } = await ok(hotel.gm.post(`/staff/${byLink.id}/password-link`));
    const earlier = await resetMailFor(byLink);
    await ok(world.anonymous.post('/auth/set-password', { token, new_password: newPassword() }));

    const holders = [takenOver, disguised, byLink];
    await askAndSettle(holders.map(({ username }) => username));
    expect(holders.flatMap(({ email }) => mailbox.unreadBy(email))).toEqual([]);
    expect(await reset(earlier.token)).toBe('400 invalid_link');
  });
});

describe('asking for a reset', () => {
  test('gets one answer for every name, and mail only for a confirmed address, three times at most', async () => {
    const [ann, unconfirmed, closed] = [await confirmed(await hire()), await hire(), await confirmed(await hire())];
    await world.server.sql('UPDATE users SET is_active = false WHERE id = $1', [closed.userId]);
    const answers = await askAndSettle(['nobody', unconfirmed.email, closed.username, ...times(5, () => ann.email)]);
    expect(answers).toEqual(times(8, () => ({ status: 200, body: answers[0]!.body })));
    expect([ann, unconfirmed, closed].map(({ email }) => mailbox.unreadBy(email).length)).toEqual([3, 0, 0]);
  });

  test('is answered without waiting for the mail', async () => {
    const ann = await confirmed(await hire());
    const answer = outcome(ask(ann.username));
    mailbox.gate = async () => void (await answer);
    expect((await mailbox.next(ann.email)).subject).toBe('Reset your Keyrack password');
    expect(await answer).toBe('200');
  });

  test('is limited for each address, whatever the names', async () => {
    const answers = await Promise.all(times(32, () => outcome(ask(unique('nobody')))));
    expect(tally(answers)).toEqual({ '200': 30, '429 throttled': 2 });
  });

  test("cannot choose the link's host", async () => {
    const { email } = await confirmed(await hire());
    const request = (body: object) => world.anonymous.post('/auth/password-reset', { email, ...body });
    expect(await outcome(request({ frontend_base_url: 'https://other.test' }))).toBe('400 validation_error');
    await ok(request({}).set({ host: 'other.test', 'x-forwarded-host': 'other.test', origin: 'https://other.test' }));
    const { link, token } = await mailbox.next(email);
    expect(link).toBe(`https://keyrack.test/dashboard/reset-password#token=${token}`);
  });

  test('sends a name as plain text, to one recipient', async () => {
    const ann = await confirmed(await hire({ username: '<b>Zoë</b>, eve@example.test' }));
    expect(await resetMailFor(ann)).toMatchObject({
      recipients: [ann.email],
      html: false,
      text: expect.stringContaining('"<b>Zoë</b>, eve@example.test"'),
    });
  });

  test('with no mail server, says to ask an admin', async () => {
    const { anonymous, root } = await World.start({ database: world.server.database });
    const unavailable = { available: false, detail: expect.stringContaining('Ask your admin') };
    expect(await ok(anonymous.get('/auth/password-reset'))).toEqual(unavailable);
    expect(await ok(ask('admin', anonymous))).toEqual(unavailable);
    expect(await outcome(root.post('/me/email/confirmation'))).toBe('409 mail_unavailable');
    expect((await ok(world.anonymous.get('/auth/password-reset'))).available).toBe(true);
  });
});

describe('a reset link', () => {
  test('sets the password, and ends every login and PIN', async () => {
    const ann = await confirmed(await hire());
    const desk = await Desk.enrol(hotel.gm, hotel.path);
    await setPin(ann);
    const { token } = await resetMailFor(ann);
    const stored = [await world.server.sql('TABLE mail_tokens'), await world.server.sql('TABLE audit_entries')];
    expect(JSON.stringify(stored) + world.server.output()).not.toContain(token);

    const password = newPassword();
    expect(await reset(token, 'short')).toBe('400 validation_error');
    expect(await reset(token, password)).toBe('200');
    expect(await outcome(ann.get('/me'))).toBe('401 not_authenticated');
    expect(await outcome(desk.tryPin(ann))).toBe('401 invalid_pin');
    expect(await outcome(tryLogin(world, ann))).toBe('401 invalid_credentials');
    expect(await ok(tryLogin(world, ann, { password }))).toMatchObject({
      must_change_password: false,
      email_confirmed: true,
    });
    expect(await actionsAbout(world, ann)).toEqual(
      expect.arrayContaining(['email.confirm', 'password.reset_request', 'password.reset']),
    );
  });

  test('works once, even in a race', async () => {
    const { token } = await resetMailFor(await confirmed(await hire()));
    expect(tally(await Promise.all(times(4, () => reset(token))))).toEqual({ '200': 1, '400 invalid_link': 3 });
  });

  test('does not skip the second factor', async () => {
    const ann = await confirmed(await hire());
    await enrolFactor(ann);
    const password = newPassword();
    await reset((await resetMailFor(ann)).token, password);
    expect(await outcome(tryLogin(world, ann, { password }))).toBe('401 otp_required');
  });

  test.each<[string, (holder: Holder) => Promise<unknown>]>([
    [
      'after 30 minutes',
      ({ userId }) =>
        world.server.sql("UPDATE mail_tokens SET expires_at = expires_at - interval '30 minutes' WHERE user_id = $1", [
          userId,
        ]),
    ],
    ['with a newer link', resetMailFor],
    ['with a change of password', (holder) => world.ownPassword(holder)],
    [
      'with a change of address, even if that is changed back',
      async ({ id, email }) => {
        for (const each of [`new.${email}`, email]) await ok(hotel.gm.patch(`/staff/${id}`, { email: each }));
      },
    ],
  ])('dies %s', async (_, change) => {
    const ann = await confirmed(await hire());
    const { token } = await resetMailFor(ann);
    await change(ann);
    expect(await reset(token)).toBe('400 invalid_link');
  });
});
