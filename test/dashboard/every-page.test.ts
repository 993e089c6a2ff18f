import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from '@jest/globals';
import { ok } from '../support/client.js';
import { inHours, newPassword, World, type TestHotel } from '../support/world.js';
import { inChromium, newVisitor } from './chromium.js';
import type { Visitor } from './visitor.js';

const LONG_TOUR_MS = 1_200_000;
const PHONE = { width: 360, height: 740 };

const OPEN_PAGES = [
  '/sign-in',
  '/register',
  '/set-password#token=x',
  '/reset-password#token=x',
  '/confirm-email#token=x',
  '/forgot-password',
  '/switch',
  '/sso',
  '/sso/return',
  '/authorize?client_id=x',
];

/** The button that opens a dialog, by the end of its page's address. */
const DIALOGS: Record<string, string> = {
  staff: 'Add staff',
  access: 'Add a grant',
  approvals: 'Approve nora',
  navigation: 'Add module',
  terminals: 'Enrol a terminal',
  users: 'Add user',
  holdings: 'End all access',
  'shared-modules': 'Add module',
  apps: 'Register an app',
  directories: 'Connect a directory',
  webhooks: 'New webhook',
};

inChromium('every page', () => {
  let world: World;
  let hotel: TestHotel;
  let inHotel: string[];
  let atHeadOffice: string[];

  beforeAll(async () => {
    world = await World.start();
    hotel = await world.hotel();
    const { gm, path } = hotel;
    await world.ownPassword(gm);
    await ok(gm.post(`${path}/departments`, { name: 'Front Office', slug: 'front-office' }));
    const ann = await hotel.hire({ first_name: 'Ann', email: 'ann@example.test', department: 'front-office' });
    await ok(
      gm.post(`/staff/${ann.id}/grants`, { kind: 'permission', value: 'stock.manage', expires_at: inHours(48) }),
    );
    await ok(gm.post(`${path}/api-keys`, { name: 'Door locks' }));
    // Paused, so that its host is never looked up.
    const webhook = await ok(gm.post(`${path}/webhooks`, { url: 'https://receiver.invalid/', paused: true }));
    await ok(gm.post(`${path}/terminals`, { name: 'Bar' }));
    await ok(world.root.post('/platform/apps', { name: 'Spa', redirect_uris: ['https://spa.example.test/callback'] }));
    // Its issuer is not asked until someone signs in.
    const provider = { issuer: 'https://provider.invalid', client_id: 'keyrack', client_secret: newPassword() };
    const connection = await ok(
      world.root.post('/platform/sso-connections', { name: 'Okta', slug: 'okta', hotels: [hotel.slug], ...provider }),
    );
    const directory = await ok(world.root.post('/platform/directories', { name: 'Entra', hotels: [hotel.slug] }));
    await ok(world.root.post('/platform/navigation-items', { name: 'Laundry', slug: 'laundry' }));
    await ok(world.root.post('/platform/hotel-roles', { name: 'Night', slug: 'night', permissions: ['stock.read'] }));
    const review = await ok(gm.post(`${path}/access-reviews`));
    const { registration_code } = await ok(gm.post(`${path}/registration-codes`, { count: 2 }));
    await ok(world.anonymous.post('/auth/register', { username: 'nora', password: newPassword(), registration_code }));

    inHotel =
      `modules me me/profile me/security me/hotels staff staff/import staff/former staff/${ann.id} staff/${ann.id}/access staff/${ann.id}/history
      invitations approvals codes codes/all departments roles roles/new roles/edit/admin roles/edit/porter roles/edit/night navigation review review/report
      review/evidence review/who-can?right=stock.read review/${review.id} audit terminals api-keys webhooks webhooks/${webhook.id} settings nowhere`
        .split(/\s+/)
        .map((page) => `${path}/${page}`);
    atHeadOffice =
      `overview hotels hotels/new staff users users/${ann.userId} users/${ann.userId}/holdings roles roles/edit/support shared-roles shared-roles/edit/night shared-modules directories directories/${directory.id} apps single-sign-on single-sign-on/new single-sign-on/${connection.id} api-keys webhooks audit`
        .split(' ')
        .map((page) => `/head-office/${page}`);
  });

  /** Looks at each page on a desk, with its dialog open, and on a phone. */
  async function tour(visitor: Visitor, pages: string[]): Promise<string[]> {
    const { page } = visitor;
    const desk = page.viewportSize()!;
    const faults: string[] = [];
    for (const address of pages) {
      await visitor.open(address);
      faults.push(...(await visitor.barriers()));
      await page.setViewportSize(PHONE);
      if (await page.evaluate('document.documentElement.scrollWidth > innerWidth'))
        faults.push(`${address} is wider than a phone`);
      await page.setViewportSize(desk);
      const button = address === '/head-office/staff' ? undefined : DIALOGS[address.split('/').at(-1)!];
      if (button) {
        await visitor.press(button);
        await visitor.dialog().waitFor();
        faults.push(...(await visitor.barriers()));
      }
    }
    return faults;
  }

  test(
    'has no console error, no serious axe finding and nothing from another host, and fits a phone',
    async () => {
      const requested = new Set<string>();
      const faults: string[] = [];
      for (const [user, pages] of [
        [null, OPEN_PAGES],
        [hotel.gm, inHotel],
        [world.root, atHeadOffice],
      ] as const) {
        const visitor = await newVisitor(world.server.url);
        visitor.page.on('request', (request) => requested.add(request.url()));
        visitor.expectRefusal(400, '/auth/password-strength');
        visitor.expectRefusal(400, '/auth/sso/finish');
        visitor.expectRefusal(401, '/me/sso/finish');
        if (user) await visitor.signIn(user);
        faults.push(...(await tour(visitor, pages)));
      }
      expect(faults).toEqual([]);
      expect([...requested].filter((url) => !url.startsWith(world.server.url))).toEqual([]);

      // A page that is added to the routes must be added to the tour.
      const routes = readFileSync(new URL('../../src/dashboard/routes.tsx', import.meta.url), 'utf8');
      const modules = [...routes.matchAll(/import\('.*\/([\w-]+)'\)/g)].map(([, name]) => name);
      expect(modules).toContain('staff-page');
      expect(modules.filter((name) => ![...requested].some((url) => url.includes(`/assets/${name}-`)))).toEqual([]);
    },
    LONG_TOUR_MS,
  );

  test('narrower jobs are offered only pages that the server lets them read', async () => {
    const duty = await hotel.hire({ access_level: 'staff_admin', allowed_navs: ['staff_management'] });
    const support = await world.ownPassword(await world.userWithoutProfile(hotel));
    const menus = [];
    for (const user of [await world.ownPassword(duty), await world.addPlatformRole(support, 'support')]) {
      const visitor = await (await newVisitor(world.server.url)).signIn(user, `${hotel.path}/staff`);
      await visitor.follow('Ann');
      await visitor.reaches('Ann');
      await visitor.settled();
      const links = visitor.page.getByRole('navigation', { name: 'Dashboard' }).getByRole('link');
      const labels = (await links.allInnerTexts()).map((text) => text.split('\n')[0]!);
      for (const [index, label] of labels.entries()) {
        await links.nth(index).click();
        await visitor.reaches(label);
        await visitor.settled();
      }
      menus.push(labels);
    }
    expect(menus).toEqual([
      ['My modules', 'My access', 'Staff', 'Invitations', 'Approvals', 'Registration codes', 'Departments', 'Roles'],
      ['My access', 'Staff', 'Audit trail', 'Overview', 'Hotels', 'All staff', 'Group audit'],
    ]);
  });

  test('without mail, someone who forgot their password is told to ask an admin', async () => {
    const visitor = await newVisitor(world.server.url);
    await visitor.open('/forgot-password');
    await visitor.sees('Ask your admin for a set-password link');
    expect(await visitor.page.getByRole('textbox').count()).toBe(0);
  });

  test('a list that cannot be loaded says so, and loads when tried again', async () => {
    const admin = await (await newVisitor(world.server.url)).signIn(hotel.gm, `${hotel.path}/me`);
    const keys = `${world.server.url}${hotel.path}/api-keys?*`;
    admin.expectRefusal(502, `${hotel.path}/api-keys`);
    await admin.page.route(keys, (route) => route.fulfill({ status: 502, body: '<h1>Bad gateway</h1>' }));
    await admin.follow('API keys');
    await admin.sees('The server answered with status 502');
    await admin.page.unroute(keys);
    await admin.press('Try again');
    await admin.sees('Door locks');
    expect(await admin.text()).not.toContain('502.');
  });

  test('the menu shows the open page, on a screen that is too short for all of it', async () => {
    const admin = await newVisitor(world.server.url, { viewport: { width: 1280, height: 600 } });
    await admin.signIn(hotel.gm, `${hotel.path}/settings`);
    await admin.settled();
    const menu = admin.page.getByRole('navigation', { name: 'Dashboard' });
    const [frame, link] = [await menu.boundingBox(), await menu.getByRole('link', { name: 'Settings' }).boundingBox()];
    expect(link!.y).toBeLessThan(frame!.y + frame!.height);
  });

  test('someone who comes back from their provider signed out is told so in plain words', async () => {
    const visitor = await newVisitor(world.server.url);
    visitor.expectRefusal(401, '/me/sso/finish');
    await visitor.open('/sso/return');
    await visitor.sees('You are no longer signed in.');
  });

  test('a phone reaches the pages through its menu', async () => {
    const admin = await (await newVisitor(world.server.url)).signIn(hotel.gm);
    await admin.reaches('My modules');
    await admin.page.setViewportSize(PHONE);
    await admin.press('Open the menu');
    await admin.dialog().waitFor();
    expect(await admin.barriers()).toEqual([]);
    await admin.follow('Departments');
    await admin.dialog().waitFor({ state: 'hidden' });
    await admin.sees('Front Office');
  });
});
