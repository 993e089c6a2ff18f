import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { inHours, type Member, newPassword, type TestHotel, unique, World } from '../support/world.js';
import { DENIED, deputy, edit, grant, headOffice, setActive } from '../permissions/calls.js';

let world: World;
let hotel: TestHotel;
let gm: Member;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  gm = hotel.gm;
});

const ALLOWED = ['200', '200', '201'];
const REFUSED = [DENIED, DENIED, DENIED];

const issueLink = (by: Member, { id }: { id: number }) => by.post(`/staff/${id}/password-link`);
const redeem = (token: string, new_password = newPassword()) =>
  world.anonymous.post('/auth/set-password', { token, new_password });

/** The outcomes of setting their password, setting their email and issuing their link. */
async function takeOver(by: Member, target: { id: number }) {
  return [
    await outcome(by.patch(`/staff/${target.id}`, { password: newPassword() })),
    await outcome(by.patch(`/staff/${target.id}`, { email: `${unique('taken')}@example.test` })),
    await outcome(issueLink(by, target)),
  ];
}

describe('setting a password', () => {
  test('it ends their logins and their old password, and shows until they choose their own', async () => {
    const ann = await world.ownPassword(await hotel.hire());
    const password = newPassword();
    await ok(gm.patch(`/staff/${ann.id}`, { password }));
    expect((await ann.get('/me')).status).toBe(401);
    await expect(world.signIn(ann.username, ann.password)).rejects.toThrow('invalid_credentials');
    const again = await world.signIn(ann.username, password);
    expect((await again.me()).must_change_password).toBe(true);
    expect((await (await world.ownPassword(again)).me()).must_change_password).toBe(false);
  });

  test('an edit that fails in one field changes no other', async () => {
    const email = `${unique('bob')}@example.test`;
    const [ann] = [await hotel.hire(), await hotel.hire({ email })];
    const before = await ann.me();
    const body = { first_name: 'Changed', password: newPassword(), email };
    expect(await outcome(gm.patch(`/staff/${ann.id}`, body))).toBe('409 email_taken');
    expect(await ann.me()).toEqual(before);
  });

  test('your own credentials need your current password, so not this route', async () => {
    expect(await takeOver(gm, gm)).toEqual(REFUSED);
  });
});

describe('you must be able to give all that they hold', () => {
  test('a nav that the caller lacks, or holds for less long, protects the account', async () => {
    const [dee, ann] = [await deputy(hotel), await hotel.hire()];
    expect(await takeOver(dee, ann)).toEqual(ALLOWED);
    await ok(grant(gm, ann, 'nav', 'bookings', { starts_at: inHours(1), expires_at: inHours(3) }));
    expect(await takeOver(dee, ann)).toEqual(REFUSED);
    await ok(grant(gm, dee, 'nav', 'bookings', { expires_at: inHours(2) }));
    expect(await takeOver(dee, ann)).toEqual(REFUSED);
    await ok(grant(gm, dee, 'nav', 'bookings', { expires_at: inHours(4) }));
    expect(await takeOver(dee, ann)).toEqual(ALLOWED);
  });

  test('so does a platform role, and being a superuser', async () => {
    const [support, sue] = [await world.addPlatformRole(await hotel.hire(), 'support'), await hotel.hire()];
    await world.server.sql('UPDATE users SET is_superuser = true WHERE id = $1', [sue.userId]);
    const hq = await headOffice(world);
    expect(await takeOver(gm, support)).toEqual(REFUSED);
    expect(await takeOver(hq, support)).toEqual(ALLOWED);
    expect(await takeOver(hq, sue)).toEqual(REFUSED);
    expect(await takeOver(world.root, sue)).toEqual(ALLOWED);
  });
});

describe('someone who also works in another hotel', () => {
  let other: TestHotel;
  let ann: Member;

  beforeEach(async () => {
    other = await world.hotel();
    ann = await hotel.hire({ email: `${unique('ann')}@example.test` });
  });

  test('cannot be taken over by password, email or link, even while inactive there', async () => {
    const id = await world.addJob(ann, other);
    const { email } = await ann.me();
    expect(await takeOver(gm, ann)).toEqual(REFUSED);
    await ok(setActive(other.gm, { id }, false));
    expect(await takeOver(gm, ann)).toEqual(REFUSED);
    expect(await outcome(gm.patch(`/staff/${ann.id}`, { email: null }))).toBe(DENIED);
    expect((await (await world.signIn(ann.username, ann.password)).me()).email).toBe(email);
  });

  test('can still be edited by a form that sends their email back, and the refusal names no other hotel', async () => {
    await world.addJob(ann, other);
    const { email, refusals } = await ok(gm.get(`/staff/${ann.id}`));
    expect(refusals.credentials).toMatch(/access elsewhere/);
    expect(refusals.credentials).not.toContain(other.slug);
    expect(await outcome(gm.patch(`/staff/${ann.id}`, { email, first_name: 'Ann' }))).toBe('200');
  });

  test('is within reach of someone who runs both hotels, and not of a mere colleague there', async () => {
    await world.addJob(ann, other);
    const id = await world.addJob(gm, other);
    await ok(edit(other.gm, { id }, { allowed_navs: ['staff_management'] }));
    expect(await takeOver(gm, ann)).toEqual(REFUSED);
    await ok(edit(other.gm, { id }, { access_level: 'super_staff_admin' }));
    expect(await takeOver(gm, ann)).toEqual(ALLOWED);
  });

  test('cannot be taken over with a link issued before they joined it', async () => {
    const { token } = await ok(issueLink(gm, ann));
    await world.addJob(ann, other);
    expect(await outcome(redeem(token))).toBe('400 invalid_link');
    expect(await outcome(ann.get('/me'))).toBe('200');
  });
});

describe('set-password links', () => {
  test('someone hired without a password chooses their own, once', async () => {
    const ann = await ok(gm.post(`${hotel.path}/staff`, { username: unique('ann') }));
    const { token, url } = await ok(issueLink(gm, ann).set('host', 'elsewhere.test'));
    expect(url).toBe(`${world.server.url}/dashboard/set-password#token=${token}`);
    expect((await redeem(token, 'short')).status).toBe(400);
    const password = newPassword();
    await ok(redeem(token, password));
    expect(await outcome(redeem(token))).toBe('400 invalid_link');
    expect((await (await world.signIn(ann.username, password)).me()).must_change_password).toBe(false);
    const stored = await world.server.sql('SELECT * FROM audit_entries WHERE hotel_id = $1', [hotel.id]);
    expect(JSON.stringify(stored) + world.server.output()).not.toContain(token);
  });

  test('redeemed twice at once, it works once', async () => {
    const { token } = await ok(issueLink(gm, await hotel.hire()));
    expect((await Promise.all([redeem(token), redeem(token)].map(outcome))).sort()).toEqual([
      '200',
      '400 invalid_link',
    ]);
  });

  test.each<[string, (ann: Member, issuer: Member) => Promise<unknown>]>([
    ['a newer one is issued', (ann) => ok(issueLink(gm, ann))],
    ['the password changes', (ann) => world.ownPassword(ann)],
    ['its holder is promoted past the issuer', (ann) => ok(edit(gm, ann, { access_level: 'super_staff_admin' }))],
    ['its holder is deleted', (ann) => ok(gm.delete(`/staff/${ann.id}`))],
    ['its issuer is deactivated', (_, issuer) => ok(setActive(gm, issuer, false))],
    [
      'its time is up',
      (ann) =>
        world.server.sql("UPDATE password_links SET expires_at = now() - interval '1 minute' WHERE user_id = $1", [
          ann.userId,
        ]),
    ],
  ])('a link dies when %s', async (_, happen) => {
    const [dee, ann] = [await deputy(hotel), await hotel.hire()];
    const { token } = await ok(issueLink(dee, ann));
    await happen(ann, dee);
    expect(await outcome(redeem(token))).toBe('400 invalid_link');
  });
});
