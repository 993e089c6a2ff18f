import { beforeAll, expect, test } from '@jest/globals';
import { Directory, jobOf } from '../integrations/scim/directory.js';
import { ok, outcome } from '../support/client.js';
import { World, type TestHotel } from '../support/world.js';
import { inChromium, newVisitor } from './chromium.js';
import type { Visitor } from './visitor.js';

inChromium('directories', () => {
  let world: World;
  let hotel: TestHotel;

  beforeAll(async () => {
    world = await World.start();
    hotel = await world.hotel({ name: 'Harbour View' });
  });

  async function pick(visitor: Visitor, label: string, option: string): Promise<void> {
    await visitor.field(label).click();
    await visitor.page.getByRole('option', { name: option, exact: true }).click();
    await visitor.dialog().getByRole('heading').click();
  }

  test('head office connects one, maps a group after a preview, and reads what went wrong', async () => {
    await ok(hotel.gm.post(`${hotel.path}/departments`, { name: 'Front Office', slug: 'fo' }));
    const visitor = await (await newVisitor(world.server.url)).signIn(world.root, '/head-office/directories');
    await visitor.press('Connect a directory');
    await visitor.fill({ Name: 'Entra' });
    visitor.expectRefusal(400, '/platform/directories');
    await visitor.submit();
    await visitor.field('Hotels').and(visitor.page.locator(':focus')).waitFor();
    await visitor.settled();
    expect(await visitor.page.getByRole('listbox').count()).toBe(0);
    await pick(visitor, 'Hotels', 'Harbour View');
    await visitor.submit();
    const token = await visitor.dialog().locator('code').innerText();
    await visitor.press('Done');
    await visitor.sees('Waiting for its first request');
    const entra = new Directory(await visitor.panel('Set-up').locator('code').innerText(), token);

    const ann = await entra.user({ name: { givenName: 'Ann', familyName: '<b>Lee</b>' } });
    await entra.group('Reception', ann);
    expect((await entra.post('/Users', { userName: hotel.gm.username })).status).toBe(409);
    await visitor.sees(/Keyrack already has an account called/, visitor.panel('Problems'));

    await visitor.press('Map Reception');
    await pick(visitor, 'Roles', 'Reception');
    await pick(visitor, 'Department', 'Front Office');
    expect(await visitor.dialog().locator('[type=submit]').isDisabled()).toBe(true);
    await visitor.press('Preview');
    await visitor.sees('This opens 1 job.');
    await visitor.sees(`Ann <b>Lee</b> (${ann.userName}) joins Harbour View.`);
    expect(await jobOf(world, hotel, ann)).toBeNull();
    await visitor.submit();
    await visitor.sees('1 person', visitor.panel('What groups give'));
    await visitor.sees('Front Office', visitor.panel('What groups give'));
    const job = await jobOf(world, hotel, ann);
    expect(job).toMatchObject({ is_active: true, department: 'fo', roles: ['reception', 'staff'] });

    const gm = await (await newVisitor(world.server.url)).signIn(await world.ownPassword(hotel.gm));
    await gm.open(`${hotel.path}/staff/${job.id}/access`);
    await gm.sees('The directory Entra gives this.', gm.panel('Roles'));
    expect(await gm.box('Reception').isDisabled()).toBe(true);

    await visitor.press(/^Actions for Reception/);
    await visitor.choose('Remove');
    await visitor.sees('This closes 1 job.');
    await visitor.submit();
    await visitor.sees('The mapping is removed.');
    expect(await jobOf(world, hotel, ann)).toMatchObject({ is_active: false });

    await visitor.press('Clear');
    await visitor.panel('Problems').waitFor({ state: 'detached' });
    await visitor.press(/^Actions for Entra/);
    await visitor.choose('Replace token');
    await visitor.submit();
    const renewed = new Directory(entra.url, await visitor.dialog().locator('code').innerText());
    expect([(await entra.get('/Users')).status, await outcome(renewed.get('/Users'))]).toEqual([401, '200']);
  });
});
