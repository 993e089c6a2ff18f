// What a built checkout offers beside its routes, read the way its users reach it.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

export const manifestOf = (root) => JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

export function describePackage(root) {
  const { name, bin, exports } = manifestOf(root);
  const node = (...args) => execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' });

  const commands = {};
  const visit = (program, words) => {
    const { subcommands, ...command } = parseHelp(node(bin[program], ...words, '--help'));
    commands[[program, ...words].join(' ')] = command;
    for (const subcommand of subcommands) visit(program, [...words, subcommand]);
  };
  for (const program of Object.keys(bin)) visit(program, []);

  const entries = Object.entries(exports).map(([subpath, target]) => {
    const specifier = name + subpath.slice(1);
    if (subpath.endsWith('.json')) return [specifier, {}];
    const file = resolve(root, target.default ?? target);
    if (!existsSync(file)) throw new Error(`${specifier} points at ${file}, which is missing: run npm run build.`);
    const values = node('-e', `import('${specifier}').then((all) => console.log(JSON.stringify(Object.keys(all))))`);
    return [specifier, { values: JSON.parse(values), types: target.types && typesIn(resolve(root, target.types)) }];
  });
  return { commands, exports: Object.fromEntries(entries) };
}

/** Reads Commander's help. A flag maps to `<>` if it needs a value, `[]` if it may have one, and otherwise to ''. */
export function parseHelp(help) {
  const terms = (heading) => {
    const section = help.split(/\n\n+/).find((block) => block.startsWith(`${heading}:`)) ?? '';
    return [...section.matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm)].map(([, term]) => term);
  };
  const flags = terms('Options').flatMap((term) => {
    const value = /<.*>|\[.*\]/.exec(term)?.[0].replace(/(?<=.).*(?=.)/, '') ?? '';
    return term.match(/(?<=^|\s)--?[\w-]+/g).map((flag) => [flag, value]);
  });
  const operands = /^Usage:.*/.exec(help)[0].match(/<.*?>|\[(?!options\]|command\]).*?\]/g) ?? [];
  return {
    flags: Object.fromEntries(flags),
    arguments: { least: operands.filter((operand) => operand.startsWith('<')).length, most: operands.length },
    subcommands: terms('Commands')
      .flatMap((term) => term.split(' ')[0].split('|'))
      .filter((word) => word !== 'help'),
  };
}

/** Each declared export, and each of its members as `Name.member`. Generated members are the API's to guard. */
function typesIn(file) {
  const ts = createRequire(import.meta.url)('typescript');
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const isHandwritten = ({ declarations = [] }) =>
    declarations.some((each) => !/node_modules|schema\.d\.ts$/.test(each.getSourceFile().fileName));

  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).flatMap((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const members = checker.getDeclaredTypeOfSymbol(target).getProperties().filter(isHandwritten);
    return [symbol.name, ...members.map((member) => `${symbol.name}.${member.name}`)];
  });
}
