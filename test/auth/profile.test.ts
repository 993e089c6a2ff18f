import { ok, outcome } from '../support/client.js';
import { newPassword, World, type TestHotel } from '../support/world.js';
import { actionsAbout, tally, times, tryLogin } from './helpers.js';

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start();
  hotel = await world.hotel();
});

describe('changing my password', () => {
  test('keeps this login and ends the others', async () => {
    const ann = await hotel.hire();
    const old = await world.signIn(ann.username, ann.password);
    await world.ownPassword(ann);
    expect((await ann.me()).must_change_password).toBe(false);
    expect(await outcome(old.get('/me'))).toBe('401 not_authenticated');
    expect(await outcome(tryLogin(world, old))).toBe('401 invalid_credentials');
    expect(await outcome(tryLogin(world, ann))).toBe('200');
    expect(await actionsAbout(world, ann)).toContain('password.change');
  });

  test('takes a different one of 10 to 256 characters', async () => {
    const ann = await hotel.hire();
    const change = (new_password: string) =>
      ann.post('/auth/password', { current_password: ann.password, new_password });
    for (const bad of ['x'.repeat(9), '🔑'.repeat(9), 'x'.repeat(257), ann.password])
      expect((await change(bad)).body).toMatchObject({ status: 400, fields: { new_password: [expect.any(String)] } });
    await ok(change('🔑'.repeat(256)));
    expect(await outcome(tryLogin(world, ann, { password: '🔑'.repeat(256) }))).toBe('200');
  });

  test('needs the current one, which a stolen token gets ten guesses at', async () => {
    const ann = await hotel.hire();
    const guess = () => ann.post('/auth/password', { current_password: newPassword(), new_password: newPassword() });
    expect(tally(await Promise.all(times(12, guess).map(outcome)))).toEqual({
      '400 invalid_password': 10,
      '429 throttled': 2,
    });
    await world.ownPassword(await world.signIn(ann.username, ann.password));
    expect(await outcome(ann.get('/me'))).toBe('401 not_authenticated');
  });

  test('of two changes at once, one wins', async () => {
    const ann = await hotel.hire();
    const passwords = times(2, newPassword);
    const changes = await Promise.all(
      passwords.map((new_password) => ann.post('/auth/password', { current_password: ann.password, new_password })),
    );
    expect(changes.map(({ status }) => status).sort()).toEqual([200, 400]);
    const password = passwords[changes.findIndex(({ status }) => status === 200)];
    expect(await outcome(tryLogin(world, ann, { password }))).toBe('200');
  });
});

describe('editing my profile', () => {
  test('changes what is sent, in this hotel only', async () => {
    const [ann, second] = [await hotel.hire({ first_name: 'Ann', last_name: 'Lee' }), await world.hotel()];
    await world.addJob(ann, second);
    const edited = await ok(ann.patch('/me', { first_name: 'Anna', phone_number: '555 0100' }));
    expect(edited).toMatchObject({ first_name: 'Anna', last_name: 'Lee', phone_number: '555 0100' });
    expect(await ann.me()).toEqual(edited);
    expect((await ok(ann.get('/me').set('x-hotel-slug', second.slug))).first_name).toBe('');
  });

  test('works with no staff profile', async () => {
    const loner = await world.userWithoutProfile(hotel);
    await ok(loner.patch('/me', { last_name: 'Solo' }));
    expect(await loner.me()).toMatchObject({ last_name: 'Solo', is_staff: false, hotel_slug: null, allowed_navs: [] });
  });

  test.each([{ is_superuser: true }, { access_level: 'super_staff_admin' }, { hotel: 'other' }, { username: 'x' }])(
    'refuses %j and changes nothing',
    async (field) => {
      const ann = await hotel.hire();
      const before = await ann.me();
      expect(await outcome(ann.patch('/me', { first_name: 'Changed', ...field }))).toBe('400 validation_error');
      expect(await ann.me()).toEqual(before);
    },
  );

  test('a new email needs my password, and must be free', async () => {
    const ann = await hotel.hire();
    await hotel.hire({ email: 'bob@example.test' });
    const change = (email: string, current_password?: string) =>
      outcome(ann.patch('/me', { first_name: 'Changed', email, current_password }));
    expect(await change('ann@example.test')).toBe('400 validation_error');
    expect(await change('ann@example.test', newPassword())).toBe('400 invalid_password');
    expect(await change('BOB@example.test', ann.password)).toBe('409 email_taken');
    expect(await ann.me()).toMatchObject({ first_name: '', email: null });
    expect(await change('ann@example.test', ann.password)).toBe('200');
    expect(await outcome(tryLogin(world, ann, { username: 'ann@example.test' }))).toBe('200');
  });
});
