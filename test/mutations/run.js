// npm run test:mutations: takes each check out of the access rules in turn, and fails if no unit test notices.
import { existsSync } from 'node:fs';
import { runCLI } from 'jest';
import { unit } from '../../jest.config.js';
import { fail, inRoot, root } from '../../scripts/lib/run.js';
import { EQUIVALENT } from './equivalent.js';
import { killed, subjects } from './subjects.js';

const exactly = (path) => `^${path.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}$`;

const config = {
  ...unit,
  rootDir: root,
  testRegex: subjects.map(({ test }) => exactly(test)),
  testMatch: undefined,
  testEnvironment: inRoot('test/mutations/environment.js'),
  transform: {
    [subjects.map(({ source }) => exactly(source)).join('|')]: inRoot('test/mutations/transformer.js'),
    ...unit.transform,
  },
};
// In this process, which is how `killed` gets filled.
const options = { runInBand: true, config: JSON.stringify(config) };
const { results } = await runCLI(options, [root]);
if (!results.success) fail('The tests must pass before mutants can tell anything.');

const mutants = subjects.flatMap((subject) => subject.mutants);
const alive = mutants.filter(({ id }) => !killed.has(id));
// Two mutants can share a name, and an entry excuses only one.
const isExcused = (mutant) => mutant.name in EQUIVALENT && alive.find(({ name }) => name === mutant.name) === mutant;
const survivors = alive.filter((mutant) => !isExcused(mutant));
const outdated = Object.keys(EQUIVALENT).filter((listed) => !alive.some(({ name }) => name === listed));

for (const { test } of subjects.filter(({ test }) => !existsSync(test))) console.log(`Missing: ${test}`);
for (const { path, line, name } of survivors) console.log(`Survived at ${path}:${line}\n  ${name}`);
for (const name of outdated) console.log(`Listed in test/mutations/equivalent.js, but killed or gone:\n  ${name}`);
console.log(
  `${mutants.length} mutants: ${killed.size} killed, ${alive.length - survivors.length} equivalent, ${survivors.length} survived`,
);
process.exitCode = survivors.length + outdated.length > 0 ? 1 : 0;
