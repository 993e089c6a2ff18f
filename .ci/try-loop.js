// Works in a throwaway clone as a developer does: generates a module, and changes it and the dashboard under
// `npm run start:dev`. It edits the working directory.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';

const api = `http://127.0.0.1:${process.env.PORT}`;
const CONTROLLER = 'src/operations/spa/spa.controller.ts';
const POSTMASTER = '.keyrack/postgres/cluster/postmaster.pid';

const read = (file) => readFileSync(file, 'utf8');
const nest = (...args) => execFileSync('npx', ['nest', ...args], { stdio: ['ignore', 'inherit', 'inherit'] });
const answerOf = async (path) => (await fetch(api + path)).text();
const dashboardsIn = (output) => output.match(/(?<=hot reload is at )\S+(?=\.)/g) ?? [];

function edit(file, from, to) {
  assert.notEqual(read(file).replace(from, to), read(file), `${file} has no ${from}`);
  writeFileSync(file, read(file).replace(from, to));
}

async function until(what, check) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await sleep(200)) {
    if (
      await Promise.resolve()
        .then(check)
        .catch(() => false)
    )
      return console.log(`ok: ${what}`);
  }
  assert.fail(`Never happened: ${what}`);
}

/** Runs a command in a process group of its own, as a terminal does, and ends it with Ctrl-C. */
async function whileRunning(args, work) {
  const child = spawn(args[0], args.slice(1), { detached: true });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  try {
    await work(() => output, child.stdin);
  } catch (error) {
    console.error(output);
    throw error;
  } finally {
    process.kill(-child.pid, 'SIGINT');
    // Every process that it started shares these pipes, so they close when the last has gone.
    await closed;
  }
  assert.ok(!existsSync(POSTMASTER), 'PostgreSQL was left running');
}

/** Stays attached, since that must not hold up the next reload. */
async function attachDebugger(url) {
  const socket = new WebSocket(url);
  const scripts = [];
  socket.onmessage = ({ data }) => scripts.push(JSON.parse(data).params);
  await once(socket, 'open');
  socket.send(JSON.stringify({ id: 1, method: 'Debugger.enable' }));
  const main = () => scripts.find((script) => script?.url?.endsWith('/dist/main.js'));
  await until('a debugger attaches', main);
  const map = JSON.parse(read(new URL(main().sourceMapURL, main().url)));
  assert.deepEqual(map.sources, ['../src/main.ts']);
}

async function tryDashboard(url) {
  const browser = await chromium.launch({
    args: ['--disable-gpu', '--disable-quic', '--disable-component-update'],
    executablePath: execFileSync('which', ['chromium']).toString().trim(),
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(url);
    await page.getByLabel(/^Username/).fill('admin');
    await page.getByLabel(/^Password/).fill(process.env.KEYRACK_ADMIN_PASSWORD);
    await page.getByRole('button', { name: 'Sign in', exact: true }).click();
    await page.getByRole('navigation', { name: 'Dashboard' }).waitFor();
    await page.evaluate('window.isSamePage = true');
    edit('src/dashboard/shell/sidebar.tsx', '</nav>', `<p>Changed at ${url}</p></nav>`);
    await page.getByText(`Changed at ${url}`).waitFor({ state: 'attached' });
    assert.ok(await page.evaluate('window.isSamePage'), 'The page was loaded afresh');
    console.log('ok: signed in through Vite, and a component changed in place');
  } finally {
    await browser.close();
  }
  const secrets = await fetch(`${url}@fs${process.cwd()}/.keyrack/secrets.env`);
  assert.equal(secrets.status, 403);
}

nest('generate', 'resource', 'spa');
nest('generate', 'module', 'staff/lockers');
nest('generate', 'controller', 'staff/lockers');
nest('generate', 'service', 'staff/lockers');
edit(
  CONTROLLER,
  '@Controller(',
  "import { Public } from '../../access/routes/route-policy.js';\n@Public()\n@Controller(",
);
nest('build');

await whileRunning(['npx', 'nest', 'start', '--watch'], async () => {
  await until('nest start serves the generated route', async () => /returns all spa/.test(await answerOf('/spa')));
  edit('src/operations/spa/spa.service.ts', 'returns all', 'lists every');
  await until('nest start --watch reloads', async () => /lists every spa/.test(await answerOf('/spa')));
});

await whileRunning(['npm', 'run', 'start:dev', '--', '--debug=127.0.0.1:0'], async (output, stdin) => {
  const starts = () => dashboardsIn(output());
  await until('start:dev is ready', () => starts().length > 0);
  const postmaster = read(POSTMASTER);

  await attachDebugger(/Debugger listening on (\S+)/.exec(output())[1]);

  writeFileSync('src/operations/spa/path.ts', "export const PATH = 'sauna';\n");
  edit(CONTROLLER, "@Controller('spa')", '@Controller(PATH)');
  appendFileSync(CONTROLLER, "import { PATH } from './path.js';\n");
  await until('a new file is compiled and served', async () => /lists every spa/.test(await answerOf('/sauna')));
  await until("the client's types follow", () => read('src/client/schema.ts').includes('/sauna'));

  const before = starts().length;
  // The end of input must not stop it.
  stdin.end('\n');
  await until('Enter restarts the server', () => starts().length > before);
  await tryDashboard(starts()[0]);

  writeFileSync('prisma/models/spa.prisma', 'model Towel {\n  id Int @id\n}\n');
  await until('the database client follows', () => existsSync('dist/generated/prisma/models/Towel.js'));
  assert.equal(read(POSTMASTER), postmaster, 'PostgreSQL was restarted');
});

process.env.KEYRACK_PUBLIC_URL = `${api}/keyrack`;
await whileRunning(['npm', 'run', 'start:dev'], async (output) => {
  await until('start:dev is ready under a path', () => dashboardsIn(output())[0].endsWith('/keyrack/dashboard/'));
  await tryDashboard(dashboardsIn(output())[0]);
});
