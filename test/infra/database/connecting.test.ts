import { expect, test } from '@jest/globals';
import { withOwner } from '../../../src/infra/database/open-database.js';
import { createDatabase } from '../../support/postgres.js';

const CONNECT_TIMEOUT_MS = 2000;

test('a process that is too busy to hear the answer does not blame the database', async () => {
  const { url } = await createDatabase();

  const asking = withOwner(url, (client) => client.query('SELECT 1 AS one'), CONNECT_TIMEOUT_MS);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, CONNECT_TIMEOUT_MS + 100);

  expect((await asking).rows).toEqual([{ one: 1 }]);
});
