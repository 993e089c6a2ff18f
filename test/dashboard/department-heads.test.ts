import { expect, test } from '@jest/globals';
import { ok } from '../support/client.js';
import { World } from '../support/world.js';
import { inChromium, newVisitor } from './chromium.js';

inChromium('department heads', () => {
  test('are given the scope in a role, and then run and review only their own people', async () => {
    const world = await World.start();
    const hotel = await world.hotel();
    const { gm, path } = hotel;
    await ok(gm.post(`${path}/departments`, { name: 'Rooms', slug: 'rooms' }));
    const role = await hotel.role(['staff.update.department', 'review.manage'], { name: 'Head of department' });
    const allowed_navs = ['home', 'chat', 'attendance', 'staff_management'];
    const head = await world.ownPassword(
      await hotel.hire({ department: 'rooms', roles: ['staff', role], allowed_navs }),
    );
    const maid = await hotel.hire({ first_name: 'Mia', department: 'rooms' });
    const cook = await hotel.hire({ first_name: 'Carl' });
    const review = await ok(gm.post(`${path}/access-reviews`));

    const admin = await (
      await newVisitor(world.server.url)
    ).signIn(await world.ownPassword(gm), `${path}/roles/edit/${role}`);
    await admin.page.setViewportSize({ width: 1280, height: 720 });
    const scope = admin.page.getByLabel('Scope of: Review and sign off access');
    await scope.selectOption('Own department');
    const overhang = (select: Element) =>
      select.getBoundingClientRect().right - select.closest('td')!.getBoundingClientRect().right;
    expect(await scope.evaluate(overhang)).toBeLessThan(0);
    await admin.page.locator('[type=submit]').click();
    await admin.sees(/is saved/);
    expect((await head.me()).permissions).toContain('review.manage.department');

    const visitor = await (await newVisitor(world.server.url)).signIn(head, `${path}/staff`);
    await visitor.box('Select Mia').waitFor();
    expect(await visitor.box('Select Carl').isDisabled()).toBe(true);
    expect(await visitor.page.getByRole('row', { name: /Carl/ }).innerText()).not.toContain('Active');
    await visitor.open(`${path}/staff/${cook.id}`);
    await visitor.sees('You may read their details, but not change them.');
    expect(await visitor.field('Employee number').count()).toBe(0);
    for (const page of [`staff/${maid.id}`, 'invitations', 'review', 'review/report', `review/${review.id}`]) {
      await visitor.open(`${path}/${page}`);
      await visitor.settled();
    }
    await visitor.sees('Mia');
    await visitor.sees(/ · Head of department/, visitor.page.getByRole('table'));
    expect(await visitor.text()).not.toMatch(/Carl|Sign off|All departments/);
    await visitor.press(`Revoke and deactivate Mia (${maid.username})`);
    await visitor.sees('ask an admin to edit their access');

    visitor.expectRefusal(403, `${path}/evidence`);
    await visitor.open(`${path}/review/evidence`);
    await visitor.sees('This is not part of your access');
    expect(await visitor.text()).not.toContain('Try again');
  });
});
