import { eachKept, when } from './api-breaks.js';

const asKeys = (names: string[] = []) => Object.fromEntries(names.map((name) => [name, true]));

/** The commands, flags and exports of `released` that `current` has lost. Both come from `describePackage`. */
export function packageBreaks(released: any, current: any): string[] {
  return [
    ...eachKept('', released.commands, current.commands, (command, was, now) => [
      ...eachKept(`${command} `, was.flags, now.flags, (flag, before, after) =>
        when(before !== after && after !== '[]', `${flag} ${after ? 'now needs a' : 'no longer takes a'} value`),
      ),
      ...when(now.arguments.least > was.arguments.least, `${command} needs more arguments`),
      ...when(now.arguments.most < was.arguments.most, `${command} takes fewer arguments`),
    ]),
    ...eachKept('', released.exports, current.exports, (specifier, was, now) => [
      ...eachKept(`${specifier} export `, asKeys(was.values), asKeys(now.values)),
      ...eachKept(`${specifier} type `, asKeys(was.types), asKeys(now.types)),
    ]),
  ];
}
