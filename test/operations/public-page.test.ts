import { beforeAll, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { World } from '../support/world.js';
import { audited, race } from './helpers.js';

let world: World;
beforeAll(async () => {
  world = await World.start();
});

async function site() {
  const hotel = await world.hotel();
  const page = `${hotel.path}/page`;
  const draft = (...titles: string[]) => hotel.gm.patch(page, { sections: titles.map((title) => ({ title })) });
  const visit = () => world.anonymous.get(`/public/${hotel.slug}/page`);
  const titles = async () => (await ok(visit())).sections.map(({ title }: any) => title);
  return { hotel, gm: hotel.gm, page, draft, visit, titles };
}

test('visitors see what was published, in its order, and never the draft', async () => {
  const { hotel, gm, page, draft, visit, titles } = await site();
  await ok(draft('Welcome', 'Rooms'));
  expect(await outcome(visit())).toBe('404 not_found');

  expect(await ok(gm.post(`${page}/publish`))).toMatchObject({ is_published: true, has_unpublished_changes: false });
  expect(await ok(draft('Offer', 'Rooms', 'Welcome'))).toMatchObject({ has_unpublished_changes: true });
  expect(await titles()).toEqual(['Welcome', 'Rooms']);
  await ok(gm.post(`${page}/publish`));
  expect(await titles()).toEqual(['Offer', 'Rooms', 'Welcome']);

  await ok(gm.post(`${page}/unpublish`));
  expect(await outcome(visit())).toBe('404 not_found');
  expect(await outcome(gm.post(`${page}/unpublish`))).toBe('409 not_published');
  expect((await ok(gm.patch(page, {}))).sections).toHaveLength(3);
  const actions = (await audited(world, hotel, 'page')).map(({ action }) => action);
  expect(actions).toEqual(['page.publish', 'page.publish', 'page.unpublish']);
});

test("the page shows the hotel's contact details and nothing else of it", async () => {
  const { hotel, gm, page, visit } = await site();
  const details = {
    name: 'The Quay',
    address: '1 Quay Street',
    phone_number: '01 555 0100',
    email: 'desk@quay.example',
  };
  const section = { title: 'Bed & <breakfast>', body: 'Two\nlines', image_url: 'https://quay.example/front.jpg' };
  await ok(gm.patch(page, { sections: [section] }));
  const { published_at } = await ok(gm.post(`${page}/publish`));
  await ok(gm.patch(`${hotel.path}/settings`, details));
  expect(await ok(visit())).toEqual({ hotel: { ...details, slug: hotel.slug }, sections: [section], published_at });
});

test('a suspended hotel looks like one that does not exist', async () => {
  const { hotel, gm, page, visit } = await site();
  await ok(gm.post(`${page}/publish`));
  await ok(visit());
  await ok(world.root.patch(hotel.path, { is_active: false }));
  const unknown = await world.anonymous.get('/public/nowhere/page');
  expect([unknown.status, (await visit()).body]).toEqual([404, unknown.body]);
});

test('a bad section is named, and the draft stays', async () => {
  const { gm, page, draft } = await site();
  expect(await race(4, () => draft('Welcome'))).toEqual({ '200': 4 });
  const sections = [{ title: 'Fine' }, { title: 'Photo', image_url: 'javascript:alert(1)' }, { body: 'No title' }];
  const { body } = await gm.patch(page, { sections });
  expect(Object.keys(body.fields)).toEqual(['sections.1.image_url', 'sections.2.title']);
  expect((await ok(gm.get(page))).sections).toEqual([{ title: 'Welcome', body: '', image_url: null }]);
});
