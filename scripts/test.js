// node scripts/test.js [--unit | --server-only] [jest arguments]: installs and builds what the tests need, then runs Jest.
import { spawnSync } from 'node:child_process';
import { build } from './lib/build.js';
import { installIfNeeded } from './lib/install.js';
import { binOf, root } from './lib/run.js';

const args = process.argv.slice(2);
const mode = ['--unit', '--server-only'].includes(args[0]) ? args.shift() : null;
if (mode === '--unit') {
  installIfNeeded();
  // Last, or it would take the file names that follow for projects.
  args.push('--selectProjects', 'unit');
} else {
  await build(mode === '--server-only' ? 'server' : 'dashboard');
}

const nodeFlags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
const { status } = spawnSync(process.execPath, [...nodeFlags, binOf('jest'), ...args], { cwd: root, stdio: 'inherit' });
process.exitCode = status ?? 1;
