import { existsSync, readFileSync, rmSync } from 'node:fs';
import { bundleServer } from './bundle-server.js';
import { compileChanged } from './compile-changed.js';
import { filesUnder, fingerprint, writeWhole } from './files.js';
import { installIfNeeded } from './install.js';
import { binOf, fail, inRoot, run } from './run.js';
import { schemaPaths } from './schema.js';

export const API_TYPES = 'src/client/schema.ts';

const serverSources = () => [...filesUnder('src', ['src/client', 'src/dashboard']), 'nest-cli.json', '.swcrc'];
const clientSources = () => filesUnder('src/client', [API_TYPES]);

const node = (what, args, env) => run(what, process.execPath, args, { env: { ...process.env, ...env } });

const STEPS = [
  {
    name: 'prisma',
    title: 'Generating the database client',
    inputs: schemaPaths,
    outputs: ['src/generated/prisma/client.ts'],
    // The mirror is a closed port: a build must never come to depend on an engine download.
    make: () =>
      node('prisma generate', [binOf('prisma'), 'generate'], {
        PRISMA_ENGINES_MIRROR: 'http://127.0.0.1:9',
        CHECKPOINT_DISABLE: '1',
      }),
  },
  {
    name: 'modules',
    title: 'Compiling the server',
    inputs: serverSources,
    outputs: ['dist/main.js'],
    make: () => compileChanged(serverSources()),
  },
  {
    name: 'server',
    title: 'Bundling the server',
    inputs: serverSources,
    outputs: ['dist/bundle/main.js'],
    make: bundleServer,
  },
  {
    name: 'client',
    title: 'Generating the API client',
    needs: 'src/client/tsconfig.json',
    inputs: () => [...serverSources(), ...clientSources()],
    outputs: [API_TYPES, 'dist/client/index.js'],
    make() {
      node('Describing the API', ['scripts/write-api-types.js', API_TYPES]);
      node('Compiling the client', [binOf('typescript', 'tsc'), '-p', 'src/client']);
    },
  },
  {
    name: 'dashboard',
    title: 'Building the dashboard',
    needs: 'src/dashboard/vite.config.ts',
    inputs: () => [...clientSources(), ...filesUnder('src/dashboard', ['src/dashboard/node_modules'])],
    outputs: ['dist/dashboard/public/index.html'],
    make: () =>
      node('vite build', [binOf('vite'), 'build', '--config', 'src/dashboard/vite.config.ts'], {
        NODE_ENV: 'production',
      }),
  },
];

/** Installs and builds whatever is out of date, up to and including the step named. */
export async function build(lastStep = 'dashboard') {
  const count = STEPS.findIndex((step) => step.name === lastStep) + 1;
  if (!count) fail(`The build has no step "${lastStep}": name one of ${STEPS.map((step) => step.name).join(', ')}.`);
  installIfNeeded();
  for (const step of STEPS.slice(0, count)) {
    if (!step.needs || existsSync(inRoot(step.needs))) await makeIfStale(step);
  }
}

async function makeIfStale({ name, title, inputs, outputs, make }) {
  const stampFile = `dist/.stamps/${name}`;
  const stamp = fingerprint([...inputs(), 'package-lock.json', ...filesUnder('scripts/lib')]);
  const isBuilt = [stampFile, ...outputs].every((path) => existsSync(inRoot(path)));
  if (isBuilt && readFileSync(inRoot(stampFile), 'utf8') === stamp) return;
  console.error(`${title}...`);
  rmSync(inRoot(stampFile), { force: true });
  await make();
  writeWhole(stampFile, stamp);
}
