// People who keep every secret that they have seen use them in any order. `npm run test:soak` runs this for longer.
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import pg from 'pg';
import { soak } from '../../support/soak.js';
import { startSharedHost } from './api.js';
import { CHAT_STEPS, openConversation } from './chat-steps.js';
import { found } from './founding.js';
import { JOB_STEPS } from './job-steps.js';
import { describeFault, PATHS, Report } from './report.js';
import { Run } from './run.js';
import { SECRET_STEPS } from './secret-steps.js';
import { Group } from './stored-group.js';
import { checkBystander, checkEverything, checkTouched } from './use-secrets.js';

const FULL_CHECK_EVERY = 250;
/** Outside a soak, seeds are added up to this many steps until every path and kind of step has come up. */
const MOST_STEPS = 3000;
const LONGEST_TIMEOUT = 2 ** 31 - 1;

const isSoak = process.env.TEST_SOAK_OPTIONS !== undefined;
const STEPS_PER_SEED = isSoak ? 500 : 200;
const {
  steps = soak({ full: 8, quick: 3 }) * STEPS_PER_SEED,
  firstSeed = 1,
  without = [],
  server: otherServer,
}: { steps?: number; firstSeed?: number; without?: string[]; server?: string } = JSON.parse(
  process.env.TEST_SOAK_OPTIONS ?? '{}',
);

const STEPS = { ...JOB_STEPS, ...SECRET_STEPS, ...CHAT_STEPS };
const DECK = Object.entries(STEPS)
  .filter(([kind]) => !without.includes(kind))
  .flatMap(([, [step, weight]]) => Array.from({ length: weight }, () => step));

const print = (text: string) => void (isSoak && process.stdout.write(`${text}\n`));

let server: Awaited<ReturnType<typeof startSharedHost>>;
let db: pg.Client;

beforeAll(async () => {
  const unknown = without.filter((kind) => !(kind in STEPS));
  if (unknown.length > 0) throw new Error(`No step is called ${unknown}. They are ${Object.keys(STEPS).join(', ')}.`);
  server = await startSharedHost(otherServer);
  db = new pg.Client(server.database.url);
  await db.connect();
});

afterAll(async () => {
  await db?.end();
  server?.api.close();
  await server?.stop();
});

async function play(seed: number, length: number, report: Report) {
  const { secrets, terminals } = await found(server.api, server.database.secrets.KEYRACK_ADMIN_PASSWORD, seed);
  const group = await Group.read(db, [...terminals.keys()], secrets.all[0]!.account);
  const run = new Run(seed, server.api, db, report, secrets, terminals, group);

  for (const { staff, id } of group.hotels) await openConversation(run, group.jobAt(staff[0]!.account, id)!);

  let nextFullCheck = FULL_CHECK_EVERY;
  while (run.step < length) {
    const before = run.group;
    await run.dice.pick(DECK)(run);
    await checkTouched(run);
    if (run.group !== before) await checkBystander(run, run.group.jobsOf(run.focus)[0]?.hotel.id);
    if (run.step < Math.min(nextFullCheck, length)) continue;
    await checkEverything(run);
    nextFullCheck += FULL_CHECK_EVERY;
  }
}

/** A server that refused everything would break no rule. */
const neverHappened = ({ paths, kinds }: Report) => [
  ...PATHS.filter((path) => !paths.get(path)),
  ...Object.keys(STEPS).filter((kind) => kind !== 'tryOldSecret' && !kinds.get(kind)?.accepted),
];

test(
  'whatever secrets people keep, none reaches more than they were given or could give, and other hotels notice nothing',
  async () => {
    const report = new Report(print);
    const start = Date.now();
    const lastStep = () => (isSoak || neverHappened(report).length === 0 ? steps : MOST_STEPS);
    for (let seed = firstSeed; report.steps < lastStep(); seed++) {
      await play(seed, Math.min(STEPS_PER_SEED, lastStep() - report.steps), report);
      const seconds = Math.round((Date.now() - start) / 1000);
      print(`Seed ${seed}: ${report.steps} of ${steps} steps, ${seconds} s, ${report.faults.size} rules broken`);
    }
    print(String(report));

    expect([...report.faults.values()].map(describeFault).join('\n\n')).toBe('');
    if (!isSoak) expect(neverHappened(report)).toEqual([]);
  },
  isSoak ? LONGEST_TIMEOUT : 900_000,
);
