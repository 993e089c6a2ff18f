// node scripts/test.js [--server-only] [jest arguments]: installs and builds what is out of date, then runs Jest.
import { spawnSync } from 'node:child_process';
import { build } from './lib/build.js';
import { binOf, root } from './lib/run.js';

const args = process.argv.slice(2);
const serverOnly = args[0] === '--server-only';
await build(serverOnly ? 'server' : 'dashboard');

const nodeFlags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
const { status } = spawnSync(process.execPath, [...nodeFlags, binOf('jest'), ...args.slice(serverOnly ? 1 : 0)], {
  cwd: root,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
