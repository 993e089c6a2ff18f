// The `keyrack` command in a checkout: installs and builds what is out of date, then runs in this same process.
import { build } from './lib/build.js';

await build(process.argv[2] === 'start' ? 'dashboard' : 'server');
await import('../dist/bundle/main.js');
