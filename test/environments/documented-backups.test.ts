// Runs the commands that the docs give, as they are written there.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from '@jest/globals';
import { query, type TestDatabase } from '../support/postgres.js';
import { launch, settingsFor } from '../support/server.js';
import { type Env, inherited, KEYRACK, ROOT, scratchDir } from '../support/server-process.js';
import { type TestHotel, World } from '../support/world.js';
import { describeWith, findProgram } from './installed.js';
import { expectSameHotel } from './main-flows.js';
import { Postgres } from './programs.js';

function documented(page: string, words: string): string {
  const blocks = readFileSync(join(ROOT, 'docs', page), 'utf8').match(/(?<=^```sh\n)[^`]+/gm)!;
  const [command, ...others] = blocks.filter((block) => block.includes(words));
  expect([command, others]).toEqual([expect.any(String), []]);
  return command;
}

describeWith(['initdb', 'postgres', 'pg_dump', 'pg_restore'], "the docs' backup steps, into a new cluster", () => {
  const cwd = scratchDir();
  let world: World;
  let hotel: TestHotel;
  let newCluster: Postgres;

  function shell(command: string, env: Env) {
    const PATH = [cwd, dirname(findProgram('pg_dump')!), process.env.PATH].join(delimiter);
    return promisify(execFile)('sh', ['-ec', command], { cwd, env: { ...inherited(), PATH, TMPDIR: cwd, ...env } });
  }

  const settingsOn = ({ url }: TestDatabase) => settingsFor({ ...world.server.database, url });

  beforeAll(async () => {
    const oldCluster = await Postgres.create();
    newCluster = await Postgres.create();
    // A plain owner, for whom an administrator has made the role that requests run as.
    const database = await oldCluster.createDatabase();
    await oldCluster.sql(`CREATE ROLE ${database.name}_app ROLE ${database.name}`);
    world = await World.start({ database });
    hotel = await world.hotel();
    await hotel.hire();
  });

  test('pg_dump and pg_restore by plain owners bring everything, and the start protects it again', async () => {
    const target = await newCluster.createDatabase();
    await shell(documented('operations.md', 'pg_dump '), { DATABASE_URL: world.server.database.url });
    await shell(documented('operations.md', 'pg_restore '), { NEW_DATABASE_URL: target.url });

    await expectSameHotel(await launch(settingsOn(target)), hotel);

    expect(await query(target.url, 'SELECT FROM staff')).toEqual([]);
    await expect(query(target.url, 'TRUNCATE audit_entries')).rejects.toThrow('permission denied');
  });

  test('what Compose would run in the container restores a backup that it is sent', async () => {
    const target = await newCluster.createDatabase();
    await world.server.cli('backup', join(cwd, 'keyrack.backup'));
    writeFileSync(join(cwd, 'keyrack'), `#!/bin/sh\nexec "${process.execPath}" "${KEYRACK}" "$@"\n`, { mode: 0o755 });

    const command = documented('operations.md', 'keyrack restore');
    await shell(command.replace('docker compose run --rm -T keyrack ', ''), settingsOn(target));

    expect(await target.sql('SELECT slug FROM hotels')).toEqual([{ slug: hotel.slug }]);
  });
});
