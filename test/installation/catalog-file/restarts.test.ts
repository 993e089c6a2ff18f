import { expect, test } from '@jest/globals';
import { Pep } from '../../integrations/authzen/pep.js';
import { ok, outcome } from '../../support/client.js';
import { startServer } from '../../support/server.js';
import { World } from '../../support/world.js';
import { catalogFile } from './catalog-file.js';

const SPA = {
  resources: { spa: { actions: ['read', 'book'], nav: 'spa' } },
  navigation: [{ name: 'Wellness', slug: 'spa', path: 'https://spa.example.test', category: 'operations' }],
  roles: [
    { name: 'Therapist', slug: 'therapist', permissions: ['spa.*'], default_navs: ['home', 'spa'] },
    { name: 'Attendant', slug: 'attendant', permissions: ['spa.read'] },
  ],
};

/** A server that is restarted with another catalog. It keeps its port, so its callers go on working. */
async function deployment(catalog?: object) {
  const settings = (content?: object) => ({ KEYRACK_CATALOG: content && catalogFile(content) });
  const world = await World.start({ env: settings(catalog) });
  let { server } = world;
  const restart = async (content?: object) => {
    await server.stop();
    server = await startServer({ database: server.database, env: { PORT: server.env.PORT, ...settings(content) } });
  };
  return { world, restart };
}

test('new defaults reach existing hotels once, and never undo what a hotel has changed', async () => {
  const { world, restart } = await deployment();
  const [hotel, pioneer] = [await world.hotel(), await world.hotel()];
  await pioneer.role(['stock.read'], { slug: 'therapist' });
  await ok(hotel.gm.delete(`${hotel.path}/roles/porter`));

  await restart(SPA);
  expect((await ok(pioneer.gm.get(`${pioneer.path}/roles/therapist`))).permissions).toEqual(['stock.read.assigned']);
  const ann = await hotel.hire({ roles: ['therapist'] });
  expect(await ann.me()).toMatchObject({
    navigation_items: [{ slug: 'home' }, { slug: 'spa', name: 'Wellness', path: 'https://spa.example.test' }],
    permissions: expect.arrayContaining(['spa.book.assigned', 'spa.read.assigned']),
  });
  await ok(hotel.gm.patch(`${hotel.path}/navigation-items/spa`, { name: 'Baths' }));
  await ok(hotel.gm.patch(`${hotel.path}/roles/therapist`, { permissions: ['spa.read'] }));
  await ok(hotel.gm.delete(`${hotel.path}/roles/attendant`));

  await restart({ ...SPA, resources: { spa: { actions: ['read', 'book', 'refund'], nav: 'spa' } } });
  const { navigation_items, permissions } = await ann.me();
  expect(navigation_items[1].name).toBe('Baths');
  expect(permissions.filter((code: string) => code.startsWith('spa.'))).toEqual(['spa.read.assigned']);
  expect((await hotel.gm.me()).permissions).toContain('spa.refund.assigned');
  for (const slug of ['porter', 'attendant']) {
    expect(await outcome(hotel.gm.get(`${hotel.path}/roles/${slug}`))).toBe('404 not_found');
  }
}, 300_000);

test('the grants of a dropped resource sleep, survive edits, and wake when it returns', async () => {
  const { world, restart } = await deployment(SPA);
  const hotel = await world.hotel();
  const pep = await Pep.of(hotel);
  const ann = await hotel.hire({ roles: ['attendant'], allowed_navs: ['spa'] });
  await ok(hotel.gm.post(`/staff/${ann.id}/grants`, { kind: 'permission', value: 'spa.book' }));
  const decisions = async () => [await pep.may(ann.username, 'spa.read'), await pep.may(ann.username, 'spa.book')];
  expect(await decisions()).toEqual([true, true]);

  await restart();
  expect(await decisions()).toEqual([false, false]);
  expect((await ann.me()).permissions).toEqual(['hotel.read.assigned', 'staff.read.assigned']);
  expect((await ok(hotel.gm.get(`/staff/${ann.id}/grants`))).results.at(-1)).toMatchObject({ status: 'dormant' });
  await ok(hotel.gm.patch(`${hotel.path}/roles/attendant`, { permissions: ['chat.participate'] }));
  await ok(hotel.gm.patch(`/staff/${ann.id}/permissions`, { allowed_navs: ['spa', 'chat'] }));

  await restart(SPA);
  expect(await decisions()).toEqual([true, true]);
}, 300_000);

test('a bad file stops the start with one line that names the entry', async () => {
  const KEYRACK_CATALOG = catalogFile({ resources: { stock: { actions: ['count'] } } });
  const failure = await startServer({ env: { KEYRACK_CATALOG } }).then(() => '', String);
  expect(failure).toContain(`KEYRACK_CATALOG (${KEYRACK_CATALOG}) cannot be used. resources.stock: `);
  expect(failure).not.toContain('extend-catalog');
});
