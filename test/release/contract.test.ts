import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { Client, ok } from '../support/client.js';
import { ROOT, scratchDir } from '../support/server-process.js';
import { launch, type TestServer } from '../support/server.js';
import { World } from '../support/world.js';
import { apiBreaks } from './contract/api-breaks.js';
import { describeApi } from './contract/describe-api.js';
import { describePackage } from './contract/describe-package.js';
import { packageBreaks } from './contract/package-breaks.js';
import { RELEASES } from './releases.js';

const METRICS_TOKEN = 'a-token-for-the-metrics';
/** No setting takes this. As a path, it names a plain text file in the server's working directory. */
const BAD_VALUE = 'not valid';

let world: World;
let server: TestServer;

beforeAll(async () => {
  writeFileSync(join(process.env.TEST_SCRATCH_DIR!, BAD_VALUE), BAD_VALUE);
  const catalog = join(scratchDir(), 'catalog.json');
  writeFileSync(catalog, JSON.stringify({ resources: { spa: { actions: ['book'] } } }));
  world = await World.start({
    env: {
      HOST: '127.0.0.1',
      KEYRACK_BASE_DOMAIN: 'staff.example.test',
      KEYRACK_CATALOG: catalog,
      KEYRACK_CORS_ORIGINS: 'https://one.example.test,https://two.example.test',
      KEYRACK_DB_POOL_SIZE: '4',
      KEYRACK_LOG_LEVEL: 'warn',
      KEYRACK_MAIL_FROM: 'Desk <desk@example.test>',
      KEYRACK_METRICS_TOKEN: METRICS_TOKEN,
      KEYRACK_PUBLIC_URL: 'https://staff.example.test',
      KEYRACK_TRUST_PROXY: '127.0.0.0/8,::1',
    },
  });
  server = world.server;
});

describe.each(RELEASES)('a program written against $name', ({ contract }) => {
  test('finds its routes, fields and types', async () => {
    expect(apiBreaks(contract, describeApi(await ok(world.anonymous.get('/openapi.json'))))).toEqual([]);
  });

  test('finds its commands, flags and exports', () => {
    expect(packageBreaks(contract, describePackage(ROOT))).toEqual([]);
  });
});

test('the addresses that the OpenAPI document leaves out still answer', async () => {
  for (const path of ['/docs', '/api/me', '/api/staff/me/']) {
    expect([path, (await world.root.get(path)).status]).toEqual([path, 200]);
  }
});

describe('the released settings', () => {
  test.each([...new Set<string>(RELEASES.flatMap(({ contract }) => contract.settings))])(
    '%s is read: a bad value is refused by its name',
    async (name) => {
      const { PORT: _taken, ...env } = server.env;
      // Only the embedded database needs the data directory.
      if (name === 'KEYRACK_DATA_DIR') delete env.DATABASE_URL;
      await expect(launch({ ...env, [name]: BAD_VALUE })).rejects.toThrow(new RegExp(`^${name}\\b`, 'm'));
    },
  );

  test('good values have their effect', async () => {
    const { anonymous, root } = world;
    const hotel = await world.hotel({ subdomain: 'quay' });

    const link = await ok(root.post(`/staff/${hotel.gm.id}/password-link`).set('x-forwarded-for', '203.0.113.7'));
    expect(link.url).toMatch(/^https:\/\/staff\.example\.test\//);
    expect((await ok(root.get(`${hotel.path}/audit`))).results[0].ip).toBe('203.0.113.7');
    expect((await ok(root.get('/me').set('host', 'quay.staff.example.test'))).hotel_slug).toBe(hotel.slug);

    const { headers } = await anonymous.get('/health/live').set('origin', 'https://two.example.test');
    expect(headers['access-control-allow-origin']).toBe('https://two.example.test');
    expect((await new Client(server.url, METRICS_TOKEN).get('/metrics')).status).toBe(200);
    expect((await root.get('/permissions')).text).toContain('spa.book');
  });
});
