// node scripts/test.js [--unit | --mutations | --server-only] [jest arguments]
// Installs and builds what those tests need, then runs them.
import { spawnSync } from 'node:child_process';
import { build } from './lib/build.js';
import { installIfNeeded } from './lib/install.js';
import { binOf, root } from './lib/run.js';

const args = process.argv.slice(2);
const mode = ['--unit', '--mutations', '--server-only'].includes(args[0]) ? args.shift() : null;

if (mode === '--unit' || mode === '--mutations') installIfNeeded();
else await build(mode === '--server-only' ? 'server' : 'dashboard');

// Last, or it would take the file names that follow for projects.
if (mode === '--unit') args.push('--selectProjects', 'unit');

const runner = mode === '--mutations' ? 'test/mutations/run.js' : binOf('jest');
const nodeFlags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
const { status } = spawnSync(process.execPath, [...nodeFlags, runner, ...args], { cwd: root, stdio: 'inherit' });
process.exitCode = status ?? 1;
