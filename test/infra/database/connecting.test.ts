import { expect, test } from '@jest/globals';
import { withOwner } from '../../../src/infra/database/owner-connection.js';
import { createDatabase } from '../../support/postgres.js';

const CONNECT_TIMEOUT_MS = 2000;

test('a process that is too busy to hear the answer does not blame the database', async () => {
  const { url } = await createDatabase();

  const asking = withOwner(`${url}&connect_timeout=${CONNECT_TIMEOUT_MS / 1000}`, (client) =>
    client.query('SELECT 1 AS one'),
  );
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, CONNECT_TIMEOUT_MS + 100);

  expect((await asking).rows).toEqual([{ one: 1 }]);
});
