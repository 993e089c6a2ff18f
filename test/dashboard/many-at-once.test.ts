import { expect, test } from '@jest/globals';
import { upload } from '../staff/import/files.js';
import { ok } from '../support/client.js';
import { World } from '../support/world.js';
import { inChromium, newVisitor } from './chromium.js';

inChromium('many people at once', () => {
  test('an admin sorts the list, deactivates all who match, and undoes it as one', async () => {
    const world = await World.start();
    const hotel = await world.hotel();
    await world.ownPassword(hotel.gm);
    const rows = Array.from({ length: 30 }, (_, index) => `summer${index},Summer,Hand ${100 + index}`);
    await ok(upload(hotel.gm, hotel, ['username,first_name,last_name', ...rows].join('\n')));
    const inactive = async () => (await ok(hotel.gm.get('/staff?is_active=false'))).count;
    const admin = await (await newVisitor(world.server.url)).signIn(hotel.gm, `${hotel.path}/staff?search=summer`);

    await admin.press('Name');
    await admin.page.locator('th[aria-sort=ascending]').waitFor();
    await admin.press('Name');
    await admin.box('Select Summer Hand 129').check();
    await admin.press('Select all 30');
    await admin.sees('30 selected');
    expect(await admin.barriers()).toEqual([]);
    await admin.press('Change job');
    await admin.choose('Deactivate');
    await admin.sees('This changes 30 people', admin.dialog());
    await admin.submit();
    await admin.sees('The change is made for 30 people');
    expect(await inactive()).toBe(30);

    await admin.open(`${hotel.path}/audit`);
    await admin.page.getByRole('button', { name: 'Undo all' }).first().click();
    await admin.sees('Reactivated: 30 people', admin.dialog());
    await admin.submit();
    await admin.sees('It is undone for 30 people');
    expect(await inactive()).toBe(0);
  });
});
