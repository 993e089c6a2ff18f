import { beforeAll, expect, test } from '@jest/globals';
import pg from 'pg';
import { migrate } from '../../../src/infra/database/migrate.js';
import { readMigrations } from '../../../src/infra/database/migration-files.js';
import { createDatabase, type TestDatabase } from '../../support/postgres.js';

// What migrations work out from rows that format 1 stored. A plain owner runs them, to whom policies hide every row.
const FORMAT_1_MIGRATIONS = 5;
const [GM, DEPUTY] = [1, 2];

/** Each user's history, as the action and who took it. */
const HISTORIES: Record<string, [string, number | null][]> = {
  hired: [['staff.create', DEPUTY]],
  reset: [
    ['staff.create', DEPUTY],
    ['password.set', GM],
  ],
  rescued: [
    ['staff.create', DEPUTY],
    ['password.rescue', null],
  ],
  linked: [
    ['staff.create', GM],
    ['password.link', DEPUTY],
    ['password.link_redeem', null],
  ],
  link_unused: [
    ['staff.create', DEPUTY],
    ['password.link', GM],
  ],
  rehired: [
    ['staff.create', GM],
    ['staff.delete', GM],
  ],
  deactivated: [],
};
const NAMES = ['gm', 'deputy', ...Object.keys(HISTORIES)];
const idOf = (name: string) => NAMES.indexOf(name) + 1;

let database: TestDatabase;

function record(
  action: string,
  actorId: number | null,
  target: [type: string, id: number, name: string],
  before = {},
  after = {},
) {
  return database.sql(
    `INSERT INTO audit_entries (hotel_id, sequence, at, action, actor_id, actor_name, target_type, target_id, target_name, before, after, key_version, hash)
     SELECT 1, count(*) + 1, now(), $1, $2, '', $3, $4, $5, $6, $7, 1, '' FROM audit_entries`,
    [action, actorId, ...target, before, after],
  );
}

async function storeAsFormat1() {
  await database.sql(
    `INSERT INTO users (username, username_key, password_hash) SELECT name, name, 'hash' FROM unnest($1::text[]) name`,
    [NAMES],
  );
  await database.sql(`
    INSERT INTO hotels (name, slug) VALUES ('Harbour', 'harbour');
    INSERT INTO staff (id, hotel_id, user_id, is_active, created_at) SELECT id, 1, id, username <> 'deactivated', '2030-06-01' FROM users;
    INSERT INTO terminals (hotel_id, name, token_hash) VALUES (1, 'Desk', 'hash');
    INSERT INTO sessions (user_id, hotel_id, terminal_id, expires_at) VALUES (${idOf('deactivated')}, 1, NULL, now()), (${GM}, 1, 1, now());
    INSERT INTO conversations (hotel_id, title, creator_id, created_at) VALUES
      (1, 'left over', ${idOf('rehired')}, '2030-01-01'), (1, 'added again', ${GM}, '2030-01-01'), (1, 'new', ${idOf('rehired')}, '2030-07-01'),
      (1, 'written in since', ${GM}, '2030-01-01');
    INSERT INTO messages (hotel_id, conversation_id, sender_id, sender_name, body, created_at) VALUES
      (1, 1, ${idOf('rehired')}, '', 'before', '2030-02-01'), (1, 4, ${idOf('rehired')}, '', 'since', '2030-08-01');
    INSERT INTO participants SELECT 1, id, staff_id FROM conversations, unnest('{${GM}, ${idOf('rehired')}}'::int[]) staff_id`);
  for (const [name, history] of Object.entries(HISTORIES)) {
    for (const [action, actorId] of history)
      await record(action, actorId, ['staff', idOf(name), name], {}, { via: 'create' });
  }
  await record(
    'conversation.update',
    GM,
    ['conversation', 2, ''],
    { participant_ids: [GM] },
    { participant_ids: [GM, idOf('rehired')] },
  );
}

beforeAll(async () => {
  database = await createDatabase({ owner: '' });
  const migrations = await readMigrations();
  const client = new pg.Client(database.url);
  await client.connect();
  try {
    await migrate(client, migrations.slice(0, FORMAT_1_MIGRATIONS));
    await storeAsFormat1();
    await migrate(client, migrations);
  } finally {
    await client.end();
  }
});

test('who set each password is read from the trail', async () => {
  const rows = await database.sql(
    'SELECT username, password_setter_id FROM users WHERE password_setter_id IS NOT NULL',
  );
  expect(Object.fromEntries(rows.map(Object.values))).toEqual({
    hired: DEPUTY,
    reset: GM,
    linked: DEPUTY,
    link_unused: DEPUTY,
    rehired: GM,
  });
});

test('a login by PIN gets its limits, and no other does', async () => {
  const text = 'SELECT method, every_hotel, hotel_ids, platform_power, may_administer FROM sessions ORDER BY id';
  expect((await database.sql(text)).map(Object.values)).toEqual([
    ['password', true, [], true, true],
    ['pin', false, [1], false, false],
  ]);
});

test('only a job that is closed shuts out the logins that exist', async () => {
  const text = 'SELECT id FROM staff WHERE first_login_id > (SELECT min(id) FROM sessions)';
  expect(await database.sql(text)).toEqual([{ id: idOf('deactivated') }]);
});

test('someone already rehired loses the conversations that came back by themselves', async () => {
  const rows = await database.sql(`
    SELECT title, creator_id, array_agg(staff_id ORDER BY staff_id) FROM conversations c
    JOIN participants ON conversation_id = c.id GROUP BY c.id ORDER BY c.id`);
  const both = [GM, idOf('rehired')];
  expect(rows.map(Object.values)).toEqual([
    ['left over', null, [GM]],
    ['added again', GM, both],
    ['new', idOf('rehired'), both],
    ['written in since', GM, both],
  ]);
});
