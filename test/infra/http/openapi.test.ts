import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { AnswerCheck } from '../../support/answer-check.js';
import { ok } from '../../support/client.js';
import { ROOT, scratchDir } from '../../support/server-process.js';
import { World } from '../../support/world.js';

let world: World;
let document: any;

beforeAll(async () => {
  world = await World.start();
  document = await ok(world.anonymous.get('/openapi.json'));
});

test("the document has no errors under Redocly's recommended rules", () => {
  const cwd = scratchDir();
  writeFileSync(join(cwd, 'openapi.json'), JSON.stringify(document));
  const linter = join(ROOT, 'node_modules/@redocly/cli/bin/cli.js');
  const args = ['lint', 'openapi.json', '--extends=recommended', '--format=json', '--max-problems=5000'];
  // With these it reports to nobody and looks for no update.
  const env = { REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
  const { status, stdout } = spawnSync(process.execPath, [linter, ...args], { cwd, env, encoding: 'utf8' });

  const errors = JSON.parse(stdout).problems.filter(({ severity }: any) => severity === 'error');
  expect(errors.map(({ location, message }: any) => `${location[0].pointer}: ${message}`)).toEqual([]);
  expect(status).toBe(0);
});

test('the check that every answer in the suite passes takes nulls, and notices a wrong answer', async () => {
  const check = new AnswerCheck(document);
  const me = await world.root.me();
  const faultIn = (body: object, status = 200) =>
    check.faultIn({ method: 'get', path: '/api/staff/me/?a=b', status, type: 'application/json', body });

  expect(me).toMatchObject({ access_level: null, hotel: null });
  expect(faultIn(me)).toBeUndefined();
  expect(faultIn({ ...me, access_level: 'owner' })).toContain('GET /staff/me 200: /access_level');
  expect(faultIn({ ...me, hotel: {} })).toContain('/hotel');
  expect(faultIn({ ...me, username: null })).toContain('/username');
  expect(faultIn(me, 201)).toContain('not described');
  expect(faultIn(me, 403)).toContain('required');
});
