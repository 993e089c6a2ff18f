import { readdirSync } from 'node:fs';
import pg from 'pg';
import { keyrack, scratchDir, spawnKeyrack } from '../support/server-process.js';

test('db-url prints a URL that works until Ctrl-C, and its advice shows one hotel only', async () => {
  const env = { KEYRACK_DATA_DIR: scratchDir() };
  expect(await keyrack(['seed', '--name', 'One', '--slug', 'one'], env)).toMatchObject({ code: 0 });
  const command = spawnKeyrack(['db-url'], env);
  expect(await command.prints('until Ctrl-C')).toBe(true);
  expect(await command.prints('postgresql://')).toBe(true);
  const url = /postgresql:\S+/.exec(command.output())![0];
  const advice = /SET ROLE.*/.exec(command.output())![0];

  const client = new pg.Client(url);
  try {
    await client.connect();
    const { rows } = await client.query('SELECT id FROM hotels');
    expect(rows).toHaveLength(1);
    await client.query(advice.replace('<hotel id>', rows[0].id));
    expect((await client.query('SELECT id FROM hotels')).rows).toEqual(rows);
    await client.query(advice.replace('<hotel id>', rows[0].id + 1));
    expect((await client.query('SELECT id FROM hotels')).rows).toEqual([]);
  } finally {
    await client.end();
    await command.signal('SIGINT');
  }
  expect(await command.ended).toMatchObject({ code: 0, stdout: `${url}\n` });
  await expect(new pg.Client(url).connect()).rejects.toThrow('ECONNREFUSED');
});

test('db-url does not repeat DATABASE_URL', async () => {
  const outcome = await keyrack(['db-url'], { DATABASE_URL: 'postgresql://me:hush@127.0.0.1/mine' });
  expect(outcome).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('DATABASE_URL is set') });
  expect(outcome.stderr).not.toContain('hush');
});

test('db-url creates no database where there is none', async () => {
  const directory = scratchDir();
  const outcome = await keyrack(['db-url'], { KEYRACK_DATA_DIR: directory });
  expect(outcome).toMatchObject({ code: 1, stderr: expect.stringContaining('There is no installation') });
  expect(readdirSync(directory)).toEqual([]);
});
