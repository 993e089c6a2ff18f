// node scripts/soak.js [--steps 100000] [--seed 1] [--without kind,kind] [--server path/to/main.js]
// Runs the test of random people for as long as asked, and prints its progress and tally.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from './lib/run.js';

const { values } = parseArgs({
  options: {
    steps: { type: 'string', default: '100000' },
    seed: { type: 'string', default: '1' },
    without: { type: 'string' },
    server: { type: 'string' },
  },
});
for (const name of ['steps', 'seed']) {
  if (/^[1-9]\d{0,8}$/.test(values[name])) continue;
  console.error(`--${name} must be a whole number above 0, not "${values[name]}".`);
  process.exit(2);
}

const options = {
  steps: Number(values.steps),
  firstSeed: Number(values.seed),
  without: values.without?.split(','),
  server: values.server && resolve(values.server),
};
const args = ['scripts/test.js', '--server-only', '--runInBand', 'test/permissions/random-people/'];
const env = { ...process.env, TEST_SOAK_OPTIONS: JSON.stringify(options) };
process.exitCode = spawnSync(process.execPath, args, { cwd: root, env, stdio: 'inherit' }).status ?? 1;
