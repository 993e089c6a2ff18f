import { beforeAll, expect, test } from '@jest/globals';
import { Client, ok, outcome } from '../support/client.js';
import { World, type TestHotel } from '../support/world.js';
import { inChromium, newVisitor } from './chromium.js';

inChromium('the smaller forms', () => {
  let world: World;
  let hotel: TestHotel;
  const adminAt = async (page: string) =>
    (await newVisitor(world.server.url)).signIn(hotel.gm, `${hotel.path}/${page}`);

  beforeAll(async () => {
    world = await World.start();
    hotel = await world.hotel();
    await world.ownPassword(hotel.gm);
  });

  test('settings save only what was edited, and so keep what someone else saved meanwhile', async () => {
    const { gm, path } = hotel;
    const admin = await adminAt('settings');
    await admin.fill({ Name: 'Harbour Sample', 'Days that a new code lasts': '3' });
    await ok(gm.patch(`${path}/settings`, { address: '1 Quay Street' }));
    await admin.press('Save details');
    await admin.sees('The details are saved');
    await admin.press('Save rules');
    await admin.sees('The rules are saved');
    expect(await ok(gm.get(`${path}/settings`))).toMatchObject({ name: 'Harbour Sample', address: '1 Quay Street' });
    expect(await ok(gm.get(`${path}/access-config`))).toMatchObject({ code_lifetime_days: 3, otp_required_from: null });
  });

  test('a department is added, renamed and deleted', async () => {
    const departments = async () => (await ok(hotel.gm.get(`${hotel.path}/departments`))).results;
    const admin = await adminAt('departments');
    await admin.press('Add department');
    await admin.fill({ Name: 'Front Office' });
    await admin.submit();
    await admin.press('Actions for Front Office');
    await admin.choose('Edit');
    await admin.fill({ Name: 'Reception' });
    await admin.submit();
    await admin.press('Actions for Reception');
    expect(await departments()).toMatchObject([{ slug: 'front-office', name: 'Reception' }]);
    await admin.choose('Delete');
    await admin.submit();
    await admin.sees('No departments yet');
    expect(await departments()).toEqual([]);
  });

  test("a grant ends at the time typed on this device's clock, and is taken away", async () => {
    const ann = await hotel.hire();
    const ends = `${new Date().getFullYear() + 1}-06-01T18:30`;
    const admin = await adminAt(`staff/${ann.id}/access`);
    await admin.press('Add a grant');
    await admin.field('Module').selectOption({ label: 'Stock Tracker' });
    await admin.fill({ Ends: ends, Reason: 'Stocktake' });
    await admin.submit();
    await admin.sees('The grant is added');
    const expires_at = await admin.page.evaluate((time) => new Date(time).toISOString(), ends);
    expect((await ok(hotel.gm.get(`/staff/${ann.id}/grants`))).results).toContainEqual(
      expect.objectContaining({ value: 'stock_tracker', expires_at, reason: 'Stocktake' }),
    );

    await admin.press('Take away');
    await admin.submit();
    await admin.sees('No temporary grants');
    expect((await ann.me()).allowed_navs).not.toContain('stock_tracker');
  });

  test('an API key is shown once, and works until it is revoked', async () => {
    const admin = await adminAt('api-keys');
    await admin.press('New key');
    await admin.fill({ Name: 'Door locks' });
    await admin.submit();
    const key = await admin.dialog().locator('code').innerText();
    const ask = () =>
      outcome(
        new Client(world.server.url, key).post('/access/v1/evaluation', {
          subject: { type: 'user', id: hotel.gm.username },
          action: { name: 'read' },
          resource: { type: 'staff', id: String(hotel.gm.id) },
        }),
      );
    expect(await ask()).toBe('200');
    await admin.press('Done');
    await admin.dialog().waitFor({ state: 'hidden' });
    expect(await admin.text()).not.toContain(key);

    await admin.press('Revoke');
    await admin.submit();
    await admin.sees('Door locks is revoked');
    expect(await ask()).toMatch(/^401/);
  });

  test('a head-office user is added with a role, which is then taken away', async () => {
    const sam = async () => (await ok(world.root.get('/platform/users').query({ search: 'sam' }))).results;
    const root = await (await newVisitor(world.server.url)).signIn(world.root, '/head-office/users');
    await root.press('Add user');
    await root.fill({ 'First name': 'Sam', Username: 'sam' });
    await root.box('Support').check();
    await root.submit();
    await root.reaches('Sam');
    await root.dialog().waitFor({ state: 'hidden' });
    expect(await sam()).toMatchObject([{ username: 'sam', platform_roles: ['support'] }]);

    await root.fill({ 'Last name': 'Sample' });
    await root.box('Support').uncheck();
    await root.press('Save user');
    await root.sees('The user is saved');
    expect(await sam()).toMatchObject([{ last_name: 'Sample', platform_roles: [] }]);
  });
});
