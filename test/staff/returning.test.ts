import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { Desk, setPin } from '../auth/helpers.js';
import { column, DENIED, secondAdmin, setActive } from '../permissions/calls.js';
import { type Client, ok, outcome } from '../support/client.js';
import { type Member, newPassword, type TestHotel, unique, World } from '../support/world.js';
import { csv, upload } from './import/files.js';
import { approve, askToJoin } from './registration/steps.js';

let world: World;
let hotel: TestHotel;
let gm: Member;
let ann: Member;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  gm = hotel.gm;
  ann = await hotel.hire({ roles: ['manager'], email: `${unique('ann')}@example.test` });
});

const directory = (login: Client, where = hotel) => outcome(login.get(`${where.path}/staff`));
const signIn = ({ username, password }: Member) => world.signIn(username, password);
const ENDED = '401 not_authenticated';

async function closeAndReopen(who = ann) {
  await ok(setActive(gm, who, false));
  await ok(setActive(gm, who, true));
}

async function deleteAndRehire() {
  await ok(gm.delete(`/staff/${ann.id}`));
  await ok(askToJoin(ann, hotel));
  await ok(approve(hotel, ann, { roles: ['porter'] }));
}

async function secondJob(): Promise<TestHotel> {
  const other = await world.hotel();
  await world.addJob(ann, other);
  return other;
}

describe('a login from before a job was closed', () => {
  test.each([
    ['reactivation', closeAndReopen],
    ['rehiring', deleteAndRehire],
    [
      'a first day that was put off',
      async () => {
        for (const starts_on of ['2090-01-01', null]) await ok(gm.patch(`/staff/${ann.id}`, { starts_on }));
      },
    ],
    [
      'plain SQL',
      () =>
        world.server.sql(
          `UPDATE staff SET is_active = false WHERE id = ${ann.id}; UPDATE staff SET is_active = true WHERE id = ${ann.id}`,
        ),
    ],
  ])('does not get it back by %s, and a new one does', async (_, comeBack) => {
    await comeBack();
    expect([await directory(ann), await outcome(ann.post('/auth/refresh'))]).toEqual([ENDED, ENDED]);
    expect(await directory(await signIn(ann))).toBe('200');
  });

  test('nor in the hotel that the closed job was transferred to', async () => {
    const other = await world.hotel();
    await ok(setActive(gm, ann, false));
    await ok(world.root.post(`/staff/${ann.id}/transfer`, { hotel_slug: other.slug }));
    await ok(setActive(other.gm, ann, true));
    expect(await directory(ann, other)).toBe(ENDED);
  });

  test('nor at a terminal', async () => {
    const byPin = await (await Desk.enrol(gm, hotel.path)).switchTo(await setPin(ann));
    await closeAndReopen();
    expect(await outcome(byPin.get('/me'))).toBe(ENDED);
  });

  test('goes on in their other hotel, exactly as while the job was closed', async () => {
    const other = await secondJob();
    await ok(setActive(gm, ann, false));
    const whileClosed = await ann.me();
    await ok(setActive(gm, ann, true));
    expect(await ann.me()).toEqual(whileClosed);
    expect([await directory(ann), await directory(ann, other)]).toEqual(['403 staff_required', '200']);
  });

  test("lends no power from that job to a change of someone's credentials elsewhere", async () => {
    const other = await world.hotel();
    const boss = other.gm;
    const id = await world.addJob(boss, hotel, 'super_staff_admin');
    await ok(gm.patch(`/staff/${id}/permissions`, { allowed_navs: ['staff_management'] }));
    const shared = await world.addJob(ann, other);
    const issueLink = (by: Client) => outcome(by.post(`/staff/${shared}/password-link`));
    await closeAndReopen({ ...boss, id });
    expect([await issueLink(boss), await issueLink(await signIn(boss))]).toEqual([DENIED, '201']);
  });
});

async function leaveAndReturn() {
  await ok(gm.patch(`/staff/${ann.id}`, { ends_on: '2020-01-01' }));
  await ok(gm.patch(`/staff/${ann.id}/permissions`, { roles: ['porter'] }));
  await ok(gm.patch(`/staff/${ann.id}`, { ends_on: null }));
}

test.each([
  ['is hired again', deleteAndRehire],
  ['gets new working days', leaveAndReturn],
])('someone who %s is in none of their old conversations, and cannot let themselves back in', async (_, comeBack) => {
  const { id } = await ok(ann.post(`${hotel.path}/chat`, { title: 'Private', participant_ids: [gm.id] }));
  const chat = `${hotel.path}/chat/${id}`;
  await comeBack();
  await ok(gm.post(`${chat}/messages`, { body: 'Said meanwhile' }));
  const porter = await signIn(ann);
  expect(await outcome(porter.get(`${chat}/messages`))).toBe('403 not_participant');
  expect(await outcome(porter.post(`${chat}/participants`, { participant_ids: [porter.id] }))).toBe(DENIED);
  expect(column(await ok(porter.get(`${hotel.path}/chat`)), 'id')).toEqual([]);
});

describe('a set-password link', () => {
  const issue = async (by = gm) => (await ok(by.post(`/staff/${ann.id}/password-link`))).token;
  const redeem = (token: string) =>
    outcome(world.anonymous.post('/auth/set-password', { token, new_password: newPassword() }));
  const address = () => `${unique('right')}@example.test`;

  test.each([
    ["an admin's correction of the email", () => ok(gm.patch(`/staff/${ann.id}`, { email: address() }))],
    ['an import that corrects it', () => ok(upload(gm, hotel, csv('username,email', `${ann.username},${address()}`)))],
    [
      "its holder's own change of email",
      () => ok(ann.patch('/me', { email: address(), current_password: ann.password })),
    ],
    ['deactivation, even once undone', closeAndReopen],
    ['deletion, even once rehired', deleteAndRehire],
  ])('ends with %s', async (_, change) => {
    const token = await issue();
    await change();
    expect(await redeem(token)).toBe('400 invalid_link');
  });

  test("ends with its issuer's job, even once that is reopened", async () => {
    const issuer = await secondAdmin(hotel);
    const token = await issue(issuer);
    await closeAndReopen(issuer);
    expect(await redeem(token)).toBe('400 invalid_link');
  });

  test("outlasts a change of name, and the closing of one of its holder's two jobs", async () => {
    await secondJob();
    const token = await issue(world.root);
    await ok(gm.patch(`/staff/${ann.id}`, { first_name: 'Anne', is_active: false }));
    expect(await redeem(token)).toBe('200');
  });
});

describe('signing out someone who also works elsewhere', () => {
  const signOut = () => outcome(gm.post(`/staff/${ann.id}/sign-out`));

  test('is refused to a hotel where they are deactivated, and reactivating them is no way round', async () => {
    const other = await secondJob();
    await ok(setActive(gm, ann, false));
    expect(await signOut()).toBe(DENIED);
    await ok(setActive(gm, ann, true));
    expect(await signOut()).toBe('200');
    expect(await directory(ann, other)).toBe('200');
  });

  test("ends the logins that reach this hotel, but not one at the other hotel's terminal", async () => {
    const other = await secondJob();
    const there = await setPin(await world.signIn(ann.username, ann.password, { hotel_slug: other.slug }));
    const byPin = await (await Desk.enrol(other.gm, other.path)).switchTo(there);
    expect(await signOut()).toBe('200');
    expect([await directory(there), await directory(byPin, other)]).toEqual([ENDED, '200']);
  });
});
