import { beforeAll, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { World, type Member } from '../support/world.js';
import { audited, race } from './helpers.js';

let world: World;
beforeAll(async () => {
  world = await World.start();
});

async function talk() {
  const hotel = await world.hotel();
  const [ann, bob] = [await hotel.hire({ first_name: 'Ann', last_name: 'Lee' }), await hotel.hire()];
  const chat = `${hotel.path}/chat`;
  const { id } = await ok(ann.post(chat, { title: 'Night shift', participant_ids: [bob.id, bob.id, ann.id] }));
  const url = `${chat}/${id}`;
  const say = async (who: Member, body: string) =>
    `${url}/messages/${(await ok(who.post(`${url}/messages`, { body }))).id}`;
  return { hotel, chat, url, ann, bob, say };
}

const bodies = ({ results }: any) => results.map(({ body }: any) => body);
const follow = (who: Member, link: string) => ok(who.get(link.replace(world.server.url, '')));

test('only participants read or post, and one who is removed stops at once', async () => {
  const { hotel, chat, url, ann, bob, say } = await talk();
  const outsider = await hotel.hire();
  const bobs = await say(bob, 'Hello');
  await say(ann, '<b>Hi</b>');
  expect((await ok(bob.get(`${url}/messages`))).results[0]).toMatchObject({
    body: '<b>Hi</b>',
    sender_name: 'Ann Lee',
  });

  await ok(ann.delete(`${url}/participants/${bob.id}`));
  for (const who of [outsider, bob]) {
    expect((await ok(who.get(chat))).count).toBe(0);
    expect(await outcome(who.get(`${chat}?all=true`))).toBe('403 permission_denied');
    expect(await outcome(who.get(url))).toBe('403 not_participant');
    expect(await outcome(who.get(`${url}/messages`))).toBe('403 not_participant');
    expect(await outcome(who.post(`${url}/messages`, { body: 'Me too' }))).toBe('403 not_participant');
    expect(await outcome(who.patch(bobs, { body: 'Changed' }))).toBe('403 not_participant');
  }
});

test('a moderator manages a conversation from outside, and reads it only by joining on the record', async () => {
  const { hotel, chat, url, ann, bob, say } = await talk();
  const { gm } = hotel;
  await say(ann, 'Between us');
  expect([(await ok(gm.get(chat))).count, (await ok(gm.get(`${chat}?all=true`))).count]).toEqual([0, 1]);
  expect(await outcome(gm.get(`${url}/messages`))).toBe('403 not_participant');
  expect(await outcome(gm.post(`${url}/messages`, { body: 'Hello' }))).toBe('403 not_participant');

  await ok(gm.post(`${url}/participants`, { participant_ids: [gm.id] }));
  expect(bodies(await ok(gm.get(`${url}/messages`)))).toEqual(['Between us']);
  expect(await audited(world, hotel, 'conversation')).toMatchObject([
    { actor_name: gm.username, after: { participant_ids: [gm.id, ann.id, bob.id] } },
  ]);
});

test('only the sender edits or withdraws a message, whoever else asks', async () => {
  const { hotel, url, ann, bob, say } = await talk();
  await ok(ann.post(`${url}/participants`, { participant_ids: [hotel.gm.id] }));
  const message = await say(bob, 'Helo');
  for (const who of [ann, hotel.gm, world.root]) {
    expect(await outcome(who.patch(message, { body: 'I resign' }))).toBe('403 not_sender');
    expect(await outcome(who.post(`${message}/soft-delete`))).toBe('403 not_sender');
  }

  expect(await ok(bob.patch(message, { body: 'Hello' }))).toMatchObject({
    body: 'Hello',
    edited_at: expect.any(String),
  });
  await ok(bob.post(`${message}/soft-delete`));
  expect((await ok(ann.get(`${url}/messages`))).results).toMatchObject([
    { body: null, deleted_at: expect.any(String) },
  ]);
  expect(await outcome(bob.patch(message, { body: 'Back' }))).toBe('409 message_deleted');
});

test('a hard delete is audited once, without the text', async () => {
  const { hotel, url, ann, say } = await talk();
  const message = await say(ann, 'The safe code is in the drawer');
  expect(await race(3, () => hotel.gm.delete(message))).toEqual({ '204': 1, '404 not_found': 2 });

  expect((await ok(ann.get(`${url}/messages`))).count).toBe(0);
  const entries = await audited(world, hotel, 'message');
  expect(entries).toMatchObject([{ action: 'message.delete', before: { sender_id: ann.id } }]);
  expect(JSON.stringify(entries)).not.toContain('drawer');
});

test("a message cannot be reached through another conversation's URL", async () => {
  const { chat, url, ann, say } = await talk();
  const other = await ok(ann.post(chat, { title: 'Notes' }));
  const misplaced = (await say(ann, 'Hello')).replace(url, `${chat}/${other.id}`);
  expect(await outcome(ann.delete(misplaced))).toBe('404 not_found');
});

test('a cursor neither skips nor repeats while messages arrive and go', async () => {
  const { url, ann, bob, say } = await talk();
  for (const body of ['1', '2', '3']) await say(ann, body);
  const fourth = await say(ann, '4');
  await say(ann, '5');
  const first = await ok(bob.get(`${url}/messages?page_size=2`));
  expect([bodies(first), first.count, first.previous]).toEqual([['5', '4'], 5, null]);

  await ok(ann.delete(fourth));
  for (const body of ['6', '7']) await say(ann, body);
  const second = await follow(bob, first.next);
  const third = await follow(bob, second.next);
  expect([bodies(second), bodies(third), third.next]).toEqual([['3', '2'], ['1'], null]);
  expect(bodies(await follow(bob, second.previous))).toEqual(['6', '5']);
  expect(await outcome(bob.get(`${url}/messages?before=2&after=1`))).toBe('400 validation_error');
});

test("a conversation cannot name another hotel's, inactive or deleted staff", async () => {
  const { hotel, chat, url, ann } = await talk();
  const [inactive, newcomer] = [await hotel.hire(), await hotel.hire()];
  await ok(hotel.gm.patch(`/staff/${inactive.id}`, { is_active: false }));

  for (const { id } of [(await world.hotel()).gm, inactive, await world.userWithoutProfile(hotel)]) {
    const participant_ids = [newcomer.id, id];
    expect(await outcome(ann.post(chat, { title: 'More', participant_ids }))).toBe('400 validation_error');
    expect(await outcome(ann.post(`${url}/participants`, { participant_ids }))).toBe('400 validation_error');
  }
  const { results } = await ok(hotel.gm.get(`${chat}?all=true`));
  expect(results.map(({ participants }: any) => participants.length)).toEqual([2]);
});

test('someone who is transferred leaves their messages behind, and their seat', async () => {
  const { url, ann, bob, say } = await talk();
  await say(bob, 'Goodbye');
  await ok(world.root.post(`/staff/${bob.id}/transfer`, { hotel_slug: (await world.hotel()).slug }));
  expect((await ok(ann.get(url))).participants).toEqual([{ staff_id: ann.id, name: 'Ann Lee' }]);
  expect(bodies(await ok(ann.get(`${url}/messages`)))).toEqual(['Goodbye']);
});
