import { expect, test } from '@jest/globals';
import { World } from '../../support/world.js';

test('an instance keeps as many people as it is told to, and loads the others again', async () => {
  const world = await World.start({ env: { KEYRACK_CACHED_PEOPLE: '2' } });
  const hotel = await world.hotel();
  const [ann, ben, cat] = [await hotel.hire({ first_name: 'Kept' }), await hotel.hire(), await hotel.hire()];
  await ann.me();
  // This moves no version, so it shows only once she is loaded again.
  await world.server.sql(`
    SET LOCAL session_replication_role = replica;
    UPDATE staff SET first_name = 'Loaded' WHERE id = ${ann.id}`);

  await ben.me();
  expect((await ann.me()).first_name).toBe('Kept');
  await ben.me();
  await cat.me();
  expect((await ann.me()).first_name).toBe('Loaded');
});
