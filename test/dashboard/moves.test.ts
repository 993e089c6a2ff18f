import { beforeAll, expect, test } from '@jest/globals';
import { ok } from '../support/client.js';
import { newPassword, type TestHotel, unique, World } from '../support/world.js';
import { inChromium, newVisitor } from './chromium.js';

inChromium('movers and leavers', () => {
  let world: World;
  let hotel: TestHotel;
  const adminAt = async (page: string) =>
    (await newVisitor(world.server.url)).signIn(hotel.gm, `${hotel.path}/${page}`);

  beforeAll(async () => {
    world = await World.start();
    hotel = await world.hotel();
    await world.ownPassword(hotel.gm);
  });

  test('a new role offers its modules and to drop the old ones, and the preview says what it does to a password', async () => {
    const setter = await hotel.hire({ access_level: 'staff_admin', roles: ['kitchen'], with_default_navs: true });
    const cook = { username: unique('cook'), password: newPassword(), roles: ['kitchen'] };
    const { id } = await ok(setter.post(`${hotel.path}/staff`, cook));
    const admin = await adminAt(`staff/${id}/access`);
    await admin.box('Kitchen').click();
    await admin.box('Reception').click();
    await admin.sees('but only once they have the Bookings module');
    await admin.press('Give Bookings');
    await admin.press('Take away Stock Tracker');
    await admin.sees('This voids 1 password');
    await admin.press('Save access');
    await admin.sees('A set-password link is needed');
    expect(await ok(hotel.gm.get(`/staff/${id}`))).toMatchObject({
      allowed_navs: ['home', 'chat', 'bookings', 'attendance'],
      status: 'invited',
    });
  });

  test('a username is corrected and a last working day set', async () => {
    const { id } = await hotel.hire();
    const admin = await adminAt(`staff/${id}`);
    const username = unique('right');
    await admin.fill({ Username: username, 'Last working day': '2090-10-31' });
    await admin.press('Save details');
    await admin.sees('Active until');
    expect(await ok(hotel.gm.get(`/staff/${id}`))).toMatchObject({ username, starts_on: null, ends_on: '2090-10-31' });
  });

  test('someone deleted is taken back', async () => {
    const { id } = await hotel.hire({ first_name: 'Nora', last_name: 'Quill' });
    await ok(hotel.gm.delete(`/staff/${id}`));
    const admin = await adminAt('staff');
    await admin.follow('Former staff');
    await admin.press('Take back Nora Quill');
    await admin.box('Porter').click();
    await admin.submit();
    await admin.sees('Nora Quill is on the staff again');
    expect(await ok(hotel.gm.get(`/staff/${id}`))).toMatchObject({ roles: ['porter'] });
  });
});
