import { expect, test } from '@jest/globals';
import { parseHelp } from './describe-package.js';
import { packageBreaks } from './package-breaks.js';

const HELP = `Usage: keyrack backup [options] <file> [label]

Options:
  -f, --force     replace the file
  --level <n>     how hard to compress, such as
                  --level 9
`;
const CLIENT = { values: ['unwrap'], types: ['unwrap', 'Page', 'Page.count'] };

const described = (help = HELP, client = CLIENT) => ({
  commands: { 'keyrack backup': parseHelp(help) },
  exports: { 'keyrack/client': client },
});
const withHelp = (from: string, to: string) => described(HELP.replace(from, to));

test.each([
  ['keyrack backup is gone', { ...described(), commands: {} }],
  ['keyrack backup --force is gone', withHelp('--force', '--replace')],
  ['keyrack backup -f is gone', withHelp('-f, ', '')],
  ['keyrack backup --level no longer takes a value', withHelp(' <n>', '')],
  ['keyrack backup --force now needs a value', withHelp('-f, --force', '-f\n  --force <why>')],
  ['keyrack backup needs more arguments', withHelp('[label]', '<label>')],
  ['keyrack backup takes fewer arguments', withHelp(' [label]', '')],
  ['keyrack/client is gone', { ...described(), exports: {} }],
  ['keyrack/client export unwrap is gone', described(HELP, { ...CLIENT, values: [] })],
  ['keyrack/client type Page.count is gone', described(HELP, { ...CLIENT, types: ['unwrap', 'Page'] })],
])('it reports: %s', (message, current) => {
  expect(packageBreaks(described(), current)).toEqual([message]);
});

test.each([
  ['a new flag', withHelp('Options:', 'Options:\n  --quiet  say nothing')],
  ['a value that becomes optional', withHelp('<n>', '[n]')],
  ['an argument that becomes optional', withHelp('<file>', '[path]')],
  ['a new export', described(HELP, { values: ['retry', 'unwrap'], types: [...CLIENT.types, 'retry'] })],
])('it allows %s', (_, current) => {
  expect(packageBreaks(described(), current)).toEqual([]);
});

test('subcommands are found by name and alias', () => {
  const help = 'Usage: keyrack [options] [command]\n\nCommands:\n  start|up [options]  serve\n  help [command]  help\n';
  expect(parseHelp(help)).toEqual({ flags: {}, arguments: { least: 0, most: 0 }, subcommands: ['start', 'up'] });
});
