import 'reflect-metadata';
import { afterEach, describe, expect, test } from '@jest/globals';
import { Database } from '../../../src/infra/database/database.js';
import { underMigrationLock } from '../../../src/infra/database/migrate.js';
import { openDatabase } from '../../../src/infra/database/open-database.js';
import { withOwner } from '../../../src/infra/database/owner-connection.js';
import { Pools } from '../../../src/infra/database/pools.js';
import { AWKWARD_SERVER, makeAwkward } from '../../environments/awkward-defaults.js';
import { createDatabase } from '../../support/postgres.js';

const WANTED = {
  TimeZone: 'UTC',
  DateStyle: 'ISO, MDY',
  IntervalStyle: 'postgres',
  transaction_isolation: 'read committed',
  transaction_deferrable: 'off',
  search_path: 'public, pg_temp',
  client_encoding: 'UTF8',
  standard_conforming_strings: 'on',
  bytea_output: 'hex',
  extra_float_digits: '3',
  row_security: 'on',
  lock_timeout: '0',
  transaction_timeout: '0',
  synchronous_commit: 'on',
  session_replication_role: 'origin',
  'app.hotel': '',
};

const pairs = Object.keys(WANTED).map((name) => `'${name}', current_setting('${name}')`);
const READ = `SELECT json_build_object(${pairs}) AS settings, current_setting('app.across_hotels') AS across,
  current_setting('statement_timeout') AS timeout`;

let pools: Pools | undefined;
afterEach(() => pools?.onApplicationShutdown().finally(() => (pools = undefined)));

async function open(url: string) {
  const { connection } = await openDatabase({ databaseUrl: url, dataDir: '' });
  pools = new Pools({ databasePoolSize: 1, databaseTimeoutSeconds: 7 } as never, connection, {
    pino: { warn: () => undefined },
  } as never);
  return { pools, db: new Database(connection, pools) };
}

describe.each(['', '&pgbouncer=true'])('with "%s" in the URL', (flag) => {
  test('no connection inherits a setting, and a transaction still opens in one round trip', async () => {
    const { url } = await createDatabase();
    const inherited = {
      ...AWKWARD_SERVER,
      default_transaction_isolation: 'serializable',
      default_transaction_read_only: 'on',
      default_transaction_deferrable: 'on',
      search_path: 'nowhere',
      standard_conforming_strings: 'off',
      row_security: 'off',
      lock_timeout: '1',
      statement_timeout: '3000',
      transaction_timeout: '3000',
      session_replication_role: 'replica',
      'app.hotel': '1',
      'app.across_hotels': 'on',
    };
    const options = Object.entries(inherited).map(([name, value]) => `-c ${name}=${value.replace(' ', '')}`);
    const awkward = `${url}${flag}&options=${encodeURIComponent(options.join(' '))}`;
    const { pools, db } = await open(awkward);
    const client: any = await pools.main.connect();
    let roundTrips = 0;
    client.connection.on('readyForQuery', () => (roundTrips += 1));
    client.release();

    const serving = [{ settings: WANTED, across: '', timeout: '7s' }];
    expect(await db.outsideHotels(() => db.client.$queryRawUnsafe(READ))).toEqual(serving);
    expect(roundTrips).toBe(3);
    expect(await pools.read({ name: 'settings', sql: (list) => `${READ} WHERE ${list} = '{}'::text[]` }, [])).toEqual(
      serving,
    );
    const migrating = await withOwner(awkward, (owner) => underMigrationLock(owner, () => owner.query(READ)));
    expect(migrating.rows).toEqual([{ settings: WANTED, across: 'on', timeout: '0' }]);
  });
});

test('the server does not end a connection that Keyrack keeps idle', async () => {
  const { url } = await createDatabase();
  const { db } = await open(`${url}&options=-c idle_session_timeout=5s`);
  expect(await db.outsideHotels(() => db.client.$queryRawUnsafe('SHOW idle_session_timeout'))).toEqual([
    { idle_session_timeout: '0' },
  ]);
});

test('a level of synchronous_commit that waits for replicas is kept', async () => {
  const { url } = await createDatabase();
  const { db } = await open(`${url}&options=-c synchronous_commit=remote_apply`);
  expect(await db.outsideHotels(() => db.client.$queryRawUnsafe('SHOW synchronous_commit'))).toEqual([
    { synchronous_commit: 'remote_apply' },
  ]);
});

test('a plain owner that cannot switch its triggers back on is refused', async () => {
  const database = await makeAwkward(await createDatabase({ owner: '' }));
  await database.sql(`ALTER ROLE ${database.name}_owner SET session_replication_role = replica`);
  await expect(open(database.url)).rejects.toThrow(/session_replication_role = replica.*: have a superuser reset/);
});

test('a superuser that works as a plain owner does not serve as itself', async () => {
  const [owned, other] = [await createDatabase({ owner: '' }), await createDatabase({ empty: true })];
  const { db } = await open(`${other.url.replace(other.name, owned.name)}&options=-c role=${owned.name}_owner`);
  expect(await db.outsideHotels(() => db.client.$queryRaw`SELECT current_user::text AS role`)).toEqual([
    { role: `${owned.name}_owner` },
  ]);
});

test('statements that vanish from a connection, as behind an unnoticed pooler, fail no request', async () => {
  const { pools, db } = await open((await createDatabase()).url);
  const find = () => db.outsideHotels(() => db.client.platformRole.findMany({ where: { slug: 'none' } }));
  await find();
  await db.outsideHotels(() => db.client.$executeRawUnsafe('DEALLOCATE ALL'));

  expect(await find()).toEqual([]);
  expect(pools.isPooled).toBe(true);
});
