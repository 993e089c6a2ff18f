import { beforeAll, expect, test } from '@jest/globals';
import { outcome } from '../../support/client.js';
import { type TestHotel, World } from '../../support/world.js';

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start();
  hotel = await world.hotel();
});

test('a transaction writes a key once, however many of its rows change', async () => {
  const rename = (name: string) => `UPDATE navigation_items SET description = '${name}' WHERE hotel_id = ${hotel.id}`;
  const place = `SELECT ctid::text AS place FROM access_versions WHERE key = 'hotel:${hotel.id}'`;
  const places = await world.server.sql(`
    CREATE TEMP TABLE seen AS ${place};
    ${rename('a')}; INSERT INTO seen ${place};
    ${rename('b')}; INSERT INTO seen ${place};
    SELECT DISTINCT place FROM seen`);
  expect(places).toHaveLength(2);
});

test('after pg_restore under a running instance, nothing cached counts, even under an equal version', async () => {
  const ann = await hotel.hire();
  expect(await outcome(ann.get('/me'))).toBe('200');

  // As pg_restore does it: tables are made anew, and their rows arrive without firing a trigger.
  await world.server.sql(`
    SET LOCAL session_replication_role = replica;
    UPDATE users SET is_active = false WHERE id = ${ann.userId};
    CREATE TABLE restored (LIKE access_versions INCLUDING ALL);
    INSERT INTO restored TABLE access_versions;
    DROP TABLE access_versions;
    ALTER TABLE restored RENAME TO access_versions;
    GRANT ALL ON access_versions TO PUBLIC`);

  expect((await ann.get('/me')).status).toBe(401);
});
