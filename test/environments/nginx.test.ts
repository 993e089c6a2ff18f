import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { tryPort } from '../../src/infra/config/free-port.js';
import { inChromium, newVisitor } from '../dashboard/chromium.js';
import { Client, ok } from '../support/client.js';
import { ROOT } from '../support/server-process.js';
import { newPassword, World } from '../support/world.js';
import { describeWith } from './installed.js';
import { runMainFlows } from './main-flows.js';
import { startNginx } from './programs.js';

const [, DOCUMENTED] = /```nginx\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/operations.md'), 'utf8'))!;

/** The documented configuration, for this server under this path. */
const locationsFor = ({ server }: World, path: string) =>
  DOCUMENTED!.replaceAll('http://127.0.0.1:3000', server.url).replaceAll('/keyrack', path);

describeWith(['nginx'], 'behind nginx, under a path', () => {
  let origin: string;
  const worlds: Record<string, World> = {};

  beforeAll(async () => {
    const port = (await tryPort('127.0.0.1', 0))!;
    origin = `http://127.0.0.1:${port}`;
    for (const path of ['/keyrack', '/apps/stripped'])
      worlds[path] = await World.start({ env: { KEYRACK_PUBLIC_URL: origin + path, KEYRACK_TRUST_PROXY: '1' } });
    // A slash after the upstream's address makes nginx strip the path.
    const stripping = locationsFor(worlds['/apps/stripped']!, '/apps/stripped').replace(/(proxy_pass \S+);/, '$1/;');
    await startNginx(port, locationsFor(worlds['/keyrack']!, '/keyrack') + stripping);
  });

  describe.each([
    ['as the manual has it', '/keyrack'],
    ['with the path stripped', '/apps/stripped'],
  ])('%s', (_, base) => {
    test('the main flows work, and links lead back through it', async () => {
      const { gm, path } = await runMainFlows(worlds[base]!.server, origin + base);
      const atHost = new Client(origin, gm.token);

      const { next } = await ok(gm.get(`/api${path}/staff?page_size=5`));
      expect((await ok(atHost.get(next.slice(origin.length)))).results).toHaveLength(5);
      const discovery = await ok(atHost.get(`/.well-known/authzen-configuration${base}`));
      expect(discovery.policy_decision_point).toBe(origin + base);
      expect((await ok(atHost.get(`/.well-known/oauth-authorization-server${base}`))).issuer).toBe(origin + base);

      await ok(gm.patch(path, { name: 'Renamed' }).set('x-forwarded-for', '203.0.113.7'));
      expect((await ok(gm.get(`${path}/audit`))).results[0].ip).toBe('127.0.0.1');
      const overNginxDefault = `username,notes\nbig,${'x'.repeat(2_000_000)}\n`;
      const upload = await gm.post(`${path}/staff/import?dry_run=true`).type('text/csv').send(overNginxDefault);
      expect(upload.type).toBe('application/json');
    });

    inChromium('the dashboard', () => {
      test('opens from a link, loads its pages and fonts, and downloads', async () => {
        const { root } = worlds[base]!;
        const { gm, path } = await worlds[base]!.hotel();
        const { url } = await ok(root.post(`/staff/${gm.id}/password-link`));
        const [visitor, password] = [await newVisitor(origin), newPassword()];
        const { page } = visitor;
        const requested: string[] = [];
        page.on('request', (request) => requested.push(request.url()));

        await visitor.open(url);
        await visitor.fill({ 'New password': password, 'Type it again': password });
        await visitor.press('Save password');
        await visitor.follow('Continue');
        await visitor.enterPassword({ username: gm.username, password });
        await visitor.follow('Staff');
        await visitor.reaches('Staff');
        expect(page.url()).toBe(`${origin}${base}/dashboard${path}/staff`);
        await page.reload();
        const [file] = await Promise.all([page.waitForEvent('download'), visitor.press('Export')]);
        expect(readFileSync(await file.path(), 'utf8')).toContain(gm.username);
        await visitor.open(`${origin}${base}/docs`);
        await visitor.sees('Authorize');

        expect(requested.some((each) => each.endsWith('.woff2'))).toBe(true);
        expect(requested.filter((each) => /^http/.test(each) && !each.startsWith(`${origin}${base}/`))).toEqual([]);
      });
    });
  });

  inChromium('one browser', () => {
    test('stays signed in to two installations on one host, and to one on its own port', async () => {
      const visitor = await newVisitor(origin);
      const places = Object.entries(worlds).map(([path, { root }]) => ({ url: origin + path, root }));
      const { server, root } = worlds['/keyrack']!;
      places.push({ url: `${server.url}/dashboard/me`, root });
      for (const { url, root } of places) await visitor.signIn(root, url);

      for (const { url } of places) {
        await visitor.open(url);
        await visitor.page.getByTitle('My account').waitFor();
      }
      expect(visitor.page.url()).toBe(`${server.url}/dashboard/me`);
    });
  });
});
