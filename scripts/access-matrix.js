// node scripts/access-matrix.js [--check] [file]: writes docs/access-matrix.md from each route's `x-access`.
// With --check it writes nothing, and fails if the file is not what it would write.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { build } from './lib/build.js';
import { fail, inRoot } from './lib/run.js';

const { values, positionals } = parseArgs({ options: { check: { type: 'boolean' } }, allowPositionals: true });
const [file = inRoot('docs/access-matrix.md')] = positionals;

await build('modules');
const { describeApi } = await import('../dist/server.js');
const { BUILT_IN, DEFAULT_ROLE } = await import('../dist/access/catalog/built-in.js');
const { Catalog } = await import('../dist/access/catalog/catalog.js');
const { LEVELS, levelRank } = await import('../dist/access/catalog/levels.js');
const { covers, widest } = await import('../dist/access/catalog/permit.js');

const INTRODUCTION = `# Access matrix

Who gets past the guard of each route. \`node scripts/access-matrix.js\` writes this page from the \`x-access\` of each
route in the OpenAPI document, and a test fails when the two differ.

The last three columns are for someone at that level, in their own hotel, who has the default \`${DEFAULT_ROLE}\` role and the
route's nav. \`own\` means their own rows only. Other roles and grants add to this, and a superuser passes every guard
that takes a login. Where a route has a second way in ("or else"), the columns speak of the first. Behind the guard, a
row may have a rule of its own, such as that only participants read a conversation.
`;

const catalog = new Catalog(BUILT_IN);
const defaultRole = BUILT_IN.roles.find(({ slug }) => slug === DEFAULT_ROLE);
const rolePermits = catalog.permitsOf(catalog.expand(defaultRole.permissions, 'hotel'), 'hotel');

const code = (text) => `\`${text}\``;
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

function needs({ callers, credential, staff, level, permissions, scope, alternatives }) {
  if (callers === 'anyone') return 'nothing';
  if (callers === 'own_credential') return credential;
  const parts = [
    ...(level ? [`the level ${code(level)}`] : []),
    ...permissions.map((name) => code(scope ? `${name}.${scope}` : name)),
  ];
  return [parts.join(' and ') || (staff ? 'a staff profile' : 'a login'), ...alternatives].join(', or else ');
}

function verdict(access, level) {
  if (access.callers === 'own_credential') return 'n/a';
  if (access.level && levelRank(level) < levelRank(access.level)) return 'no';
  const held = widest([...catalog.baseline(level), ...rolePermits]);
  const scopes = access.permissions.map((name) => held.get(name));
  if (!scopes.every((scope) => covers(scope, access.scope ?? 'own'))) return 'no';
  return scopes.includes('own') ? 'own' : 'yes';
}

/** Sorted, so that the page does not depend on the order in which modules are loaded. */
function routesOf({ paths }) {
  return Object.keys(paths)
    .sort()
    .flatMap((path) =>
      ['get', 'post', 'put', 'patch', 'delete']
        .filter((method) => paths[path][method])
        .map((method) => {
          const { tags = [], summary = '', 'x-access': access } = paths[path][method];
          const name = `${method.toUpperCase()} ${path}`;
          if (!access) fail(`${name} has no x-access.`);
          return { name, group: tags[0] ?? 'Other', summary, access };
        }),
    );
}

function section(group, routes) {
  const heads = ['Route', 'What it does', 'Nav', 'Needs', ...LEVELS];
  const rows = routes.map(({ name, summary, access }) => [
    code(name),
    summary,
    access.navs.map(code).join(', '),
    needs(access),
    ...LEVELS.map((level) => verdict(access, level)),
  ]);
  return `## ${group}\n\n${[heads, heads.map(() => '---'), ...rows].map(row).join('\n')}\n`;
}

const routes = routesOf(await describeApi());
const groups = [...new Set(routes.map(({ group }) => group))].sort();
const routesIn = (group) => routes.filter((route) => route.group === group);
const page = [INTRODUCTION, ...groups.map((group) => section(group, routesIn(group)))].join('\n');

if (!values.check) {
  writeFileSync(file, page);
  console.log(`Wrote ${routes.length} routes to ${file}.`);
} else if (!existsSync(file) || readFileSync(file, 'utf8').replaceAll('\r\n', '\n') !== page) {
  fail(`${file} is stale: run node scripts/access-matrix.js`);
}
