// Strict tsc over the source: the server, the client and the dashboard.
import { build } from './lib/build.js';
import { filesUnder } from './lib/files.js';
import { binOf, run } from './lib/run.js';

// The generated clients are part of what is checked.
await build('client');
const projects = filesUnder('src', ['src/dashboard/node_modules']).filter((file) => file.endsWith('/tsconfig.json'));
for (const project of ['tsconfig.json', ...projects]) {
  run(`Checking ${project}`, process.execPath, [binOf('typescript', 'tsc'), '--noEmit', '-p', project]);
  console.log(`${project}: no type errors`);
}
