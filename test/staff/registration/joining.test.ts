import { beforeAll, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../../support/client.js';
import { RACE_ROUNDS } from '../../support/soak.js';
import { ALL_NAVS, newPassword, unique, World, type TestHotel } from '../../support/world.js';
import { approve, askToJoin, issueCode, pendingUser, register } from './steps.js';

let world: World;
beforeAll(async () => {
  world = await World.start();
});

const EMPTY = {
  is_staff: false,
  hotel_slug: null,
  access_level: null,
  allowed_navs: [],
  navigation_items: [],
  permissions: [],
};
const waitingAt = async ({ gm, path }: TestHotel) => (await ok(gm.get(`${path}/registrations`))).results;
const staffAdminOf = (hotel: TestHotel) => hotel.hire({ access_level: 'staff_admin', allowed_navs: ALL_NAVS });

describe('a newcomer', () => {
  test('holds nothing until approved, and then works with the same login', async () => {
    const hotel = await world.hotel();
    const details = { first_name: 'Zoë', last_name: 'Byrne', email: 'zoe@example.test' };
    const zoe = await pendingUser(world, hotel, details);
    expect(await zoe.me()).toMatchObject({ ...EMPTY, must_change_password: false });
    expect(await outcome(zoe.get(`${hotel.path}/staff`))).toBe('403 staff_required');
    expect((await ok(zoe.get('/me/registrations'))).results).toMatchObject([{ hotel: { slug: hotel.slug } }]);
    expect(await waitingAt(hotel)).toMatchObject([{ user_id: zoe.userId, ...details, approve_refusal: null }]);

    const { body } = await approve(hotel, zoe, { roles: ['kitchen'] }, await staffAdminOf(hotel)).expect(201);
    expect(body).toMatchObject({ user_id: zoe.userId, ...details, roles: ['kitchen'], access_level: 'regular_staff' });
    expect(await zoe.me()).toMatchObject({
      staff_id: body.id,
      allowed_navs: ['home', 'chat', 'stock_tracker', 'attendance'],
    });
    expect(await waitingAt(hotel)).toEqual([]);
    expect((await ok(zoe.get('/me/registrations'))).results).toEqual([]);
  });

  test('cannot take a name in use, however it is spelt, and keeps the code', async () => {
    const hotel = await world.hotel();
    await pendingUser(world, hotel, { username: 'ann@example.test', email: 'ann.home@example.test' });
    const { registration_code } = await issueCode(hotel);
    const attempt = (fields: object) => outcome(register(world.anonymous, registration_code, fields));

    expect(await attempt({ username: 'Ann@Example.test' })).toBe('409 username_taken');
    expect(await attempt({ username: 'Ａnn.home@example.test' })).toBe('409 username_taken');
    expect(await attempt({ email: 'ANN@example.test' })).toBe('409 email_taken');
    expect(await attempt({ username: 'a_n@example.test' })).toBe('201');
  });

  test('who loses a race for a name keeps the code', async () => {
    const hotel = await world.hotel();
    const { codes } = await issueCode(hotel, { count: 2 });
    const answers = await Promise.all(
      codes.map((code: any) => register(world.anonymous, code.registration_code, { username: 'twin' })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
    expect((await ok(hotel.gm.get(`${hotel.path}/registration-codes?status=active`))).count).toBe(1);
  });

  test('learns nothing of which names exist without a good code', async () => {
    const taken = await register(world.anonymous, 'AAAA-AAAA-AAAA-AAAA', { username: 'admin' }).expect(400);
    const free = await register(world.anonymous, 'AAAA-AAAA-AAAA-AAAA').expect(400);
    expect(taken.body).toEqual(free.body);
  });

  test.each([{ is_superuser: true }, { access_level: 'super_staff_admin' }, { hotel: 1 }, { password: 'short' }])(
    'cannot send %j',
    async (extra) => {
      const hotel = await world.hotel();
      const { registration_code } = await issueCode(hotel);
      expect(await outcome(register(world.anonymous, registration_code, extra))).toBe('400 validation_error');
      expect(await waitingAt(hotel)).toEqual([]);
    },
  );
});

describe('approval', () => {
  test.each([
    { access_level: 'super_staff_admin' },
    { access_level: 'staff_admin' },
    { roles: ['admin'] },
    { allowed_navs: ['chat'] },
  ])('by a staff admin cannot give %j', async (offer) => {
    const hotel = await world.hotel();
    const user = await pendingUser(world, hotel);
    expect(await outcome(approve(hotel, user, offer, await staffAdminOf(hotel)))).toBe('403 permission_denied');
    expect(await user.me()).toMatchObject(EMPTY);
    expect(await waitingAt(hotel)).toHaveLength(1);
  });

  test('finds nobody who has not registered with this hotel', async () => {
    const [hotel, other] = [await world.hotel(), await world.hotel()];
    for (const stranger of [await pendingUser(world, other), other.gm, world.root]) {
      expect(await outcome(approve(hotel, stranger))).toBe('404 not_found');
      expect(await outcome(hotel.gm.post(`${hotel.path}/registrations/${stranger.userId}/reject`))).toBe(
        '404 not_found',
      );
    }
    expect(await waitingAt(other)).toHaveLength(1);
  });

  test('may set the email of someone who works nowhere else', async () => {
    const hotel = await world.hotel();
    const email = `${unique('porter')}@example.test`;
    expect((await ok(approve(hotel, await pendingUser(world, hotel), { email }))).email).toBe(email);
  });

  test('racing a rejection leaves one answer', async () => {
    const hotel = await world.hotel();
    for (let round = 0; round < RACE_ROUNDS; round++) {
      const user = await pendingUser(world, hotel);
      const answers = await Promise.all([
        approve(hotel, user),
        hotel.gm.post(`${hotel.path}/registrations/${user.userId}/reject`),
      ]);
      const statuses = answers.map(({ status }) => status);
      expect([
        [201, 404],
        [404, 200],
      ]).toContainEqual(statuses);
      expect((await user.me()).is_staff).toBe(statuses[0] === 201);
    }
  });

  test('is over once they are rejected or withdraw, and they may ask again', async () => {
    const hotel = await world.hotel();
    const user = await pendingUser(world, hotel);
    await hotel.gm.post(`${hotel.path}/registrations/${user.userId}/reject`).expect(200);
    expect(await outcome(approve(hotel, user))).toBe('404 not_found');

    const { id } = await ok(askToJoin(user, hotel));
    expect(await outcome(hotel.gm.delete(`/me/registrations/${id}`))).toBe('404 not_found');
    await user.delete(`/me/registrations/${id}`).expect(204);
    expect(await outcome(approve(hotel, user))).toBe('404 not_found');
  });
});

describe('one login in several hotels', () => {
  test('has different access in each, chosen per request', async () => {
    const [quay, hill] = [await world.hotel(), await world.hotel()];
    const user = await world.ownPassword(
      await quay.hire({ first_name: 'Ida', access_level: 'staff_admin', allowed_navs: ['staff_management'] }),
    );
    const { registration_code } = await issueCode(hill);
    await user.post('/me/registrations', { registration_code }).set('x-hotel-slug', hill.slug).expect(201);
    const job = await ok(approve(hill, user, { allowed_navs: ['bookings'] }));
    expect(job.first_name).toBe('Ida');

    expect(await user.me()).toMatchObject({
      hotel_slug: quay.slug,
      access_level: 'staff_admin',
      hotels: [{ id: quay.id }, { id: hill.id }],
    });
    expect(await ok(user.get('/me').set('x-hotel-slug', hill.slug))).toMatchObject({
      access_level: 'regular_staff',
      allowed_navs: ['bookings'],
    });
    expect((await (await world.signIn(user.username, user.password, { hotel_slug: hill.slug })).me()).staff_id).toBe(
      job.id,
    );
    expect(await outcome(user.get(`${quay.path}/registrations`))).toBe('200');
    expect(await outcome(user.get(`${hill.path}/registrations`))).toBe('403 nav_required');

    await ok(quay.gm.patch(`/staff/${user.id}`, { is_active: false }));
    expect(await outcome(user.get(`${quay.path}/staff`))).toBe('403 staff_required');
    expect(await outcome(user.get(`${hill.path}/staff`))).toBe('200');
  });

  test('needs a password that no admin knows, on asking and again on approval', async () => {
    const [quay, hill] = [await world.hotel(), await world.hotel()];
    const user = await quay.hire();
    const { registration_code } = await issueCode(hill);
    expect(await outcome(user.post('/me/registrations', { registration_code }))).toBe('403 password_change_required');
    await world.ownPassword(user);
    await user.post('/me/registrations', { registration_code }).expect(201);

    expect(await outcome(quay.gm.patch(`/staff/${user.id}`, { password: newPassword() }))).toBe(
      '403 permission_denied',
    );
    await ok(world.root.patch(`/staff/${user.id}`, { password: newPassword() }));
    expect((await waitingAt(hill))[0].approve_refusal).toContain('must first change the password');
    expect(await outcome(approve(hill, user))).toBe('403 password_change_required');
  });

  test('never lets a new password and a request to join both through', async () => {
    const [quay, hill] = [await world.hotel(), await world.hotel()];
    for (const { registration_code } of (await issueCode(hill, { count: 20 })).codes) {
      const user = await world.ownPassword(await quay.hire());
      const answers = await Promise.all([
        quay.gm.patch(`/staff/${user.id}`, { password: newPassword() }),
        user.post('/me/registrations', { registration_code }),
      ]);
      expect(answers.filter((answer) => answer.ok)).toHaveLength(1);
    }
  });

  test('keeps its email from the second hotel', async () => {
    const [quay, hill] = [await world.hotel(), await world.hotel()];
    const email = `${unique('own')}@example.test`;
    const user = await world.ownPassword(await quay.hire({ email }));
    await ok(askToJoin(user, hill));

    expect(await outcome(approve(hill, user, { email: 'gm@example.test' }))).toBe('403 permission_denied');
    expect(await user.me()).toMatchObject({ email, hotels: [{ id: quay.id }] });
    expect(await outcome(approve(hill, user, { email }))).toBe('201');
  });

  test('spends no code on a hotel that it is in or has asked', async () => {
    const hotel = await world.hotel();
    const waiting = await pendingUser(world, hotel);
    const deactivated = await hotel.hire();
    await ok(hotel.gm.patch(`/staff/${deactivated.id}`, { is_active: false }));

    expect(await outcome(askToJoin(waiting, hotel))).toBe('409 already_registered');
    expect(await outcome(askToJoin(deactivated, hotel))).toBe('409 already_staff');
    expect((await ok(hotel.gm.get(`${hotel.path}/registration-codes?status=active`))).count).toBe(2);
  });

  test('whose only job was deleted comes back to it, without the old access', async () => {
    const [hotel, other] = [await world.hotel(), await world.hotel()];
    const user = await hotel.hire({ access_level: 'staff_admin', roles: ['manager'] });
    await ok(hotel.gm.delete(`/staff/${user.id}`));

    expect(await outcome(askToJoin(user, other))).toBe('403 password_change_required');
    await ok(askToJoin(user, hotel));
    expect(await ok(approve(hotel, user))).toMatchObject({
      id: user.id,
      access_level: 'regular_staff',
      roles: ['staff'],
    });
  });
});
