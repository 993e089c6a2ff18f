// npm run bench [-- [--runs <count>] <measure> ...]: builds Keyrack, installs the benchmark's own packages, and prints a table.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { build } from '../../scripts/lib/build.js';
import { fail, inRoot, run } from '../../scripts/lib/run.js';
import { tableOf } from './table.js';

const MEASURES = [
  'guards',
  'changes',
  'streams',
  'sign-ins',
  'scale',
  'memory',
  'shared',
  'fairness',
  'import',
  'directory',
  'start',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '1' } },
});
const chosen = positionals.length > 0 ? positionals : MEASURES;
const unknown = chosen.find((name) => !MEASURES.includes(name));
if (unknown) fail(`There is no measure "${unknown}": name any of ${MEASURES.join(', ')}.`);
if (!/^[1-9]\d*$/.test(values.runs)) fail('--runs takes a whole number, such as 3.');
if (process.platform !== 'linux' || spawnSync('wrk', ['--version']).error)
  fail('The benchmark needs Linux, and wrk on the PATH. On Debian: apt-get install wrk');

await build(chosen.includes('start') ? 'dashboard' : 'server');
if (!existsSync(inRoot('test/bench/node_modules/.package-lock.json'))) {
  console.error("Installing the benchmark's packages...");
  run('Installing', 'npm', ['ci', '--ignore-scripts'], { cwd: inRoot('test/bench') });
}

const { Lab } = await import('./lab.js');

async function wholeRun() {
  const lab = await Lab.open();
  const interrupt = () => lab.close().finally(() => process.exit(130));
  process.once('SIGINT', interrupt);
  const rows = [];
  try {
    for (const name of chosen) {
      console.error(`== ${name}`);
      const measured = await (await import(`./measures/${name}.js`)).measure(lab);
      console.error(tableOf([measured]));
      rows.push(...measured);
    }
    return rows;
  } finally {
    process.off('SIGINT', interrupt);
    await lab.close();
  }
}

const runs = [];
while (runs.length < Number(values.runs)) runs.push(await wholeRun());

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${cpus().length} cores (${cpus()[0].model}), ${memory}, Node ${process.version}\n`);
console.log(tableOf(runs));
