import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { withoutInvisibles } from '../../../src/infra/text/invisibles.js';
import { likenessOf, lookAlike } from '../../../src/infra/text/likeness.js';
import { ungroupedCode } from '../../../src/infra/text/typed-code.js';

test.each([
  ["o'neil", 'o’neil', 'o‘neil', 'oʼneil', 'oʻneil', 'o´neil', 'o`neil', 'o′neil', 'o＇neil'],
  ['a-b', 'a‐b', 'a\u2011b', 'a–b', 'a—b', 'a−b', 'a－b'],
  ['ann lee', 'ann\u00a0lee', 'ann  lee', 'ann \u200b lee', '\u200e ann\u3000lee'],
  ['anna', 'an\u00adna', 'an\u200dna', 'anna\ufe0f', 'anna\u3164', 'ａｎｎａ', 'аnnа', 'ΑΝΝΑ', 'AΝΝA'],
  ['strasse', 'straße', 'STRAẞE'],
  ['νικος', 'νικοσ', 'ΝΙΚΟΣ', 'νικoς'],
  ['ilker', 'İlker', 'ılker', 'ILKER', 'Іlker', 'Ιlker'],
  ['ivan', 'iνan'],
  ['Иван', 'ИВАН', 'Ивaн'],
  ['bot', 'ВОТ', 'Bοt'],
  ['josé', 'jose\u0301', 'jose\u200b\u0301', 'JOSÉ', 'jоsе\u0301'],
  ['ștefan', 'ştefan'],
  ['علی', 'علي'],
  ['a@bücher.de', 'a@xn--bcher-kva.de', 'A@XN--BCHER-KVA.DE', 'a@bücher。de'],
  ['a@пример.рф', 'a@xn--e1afmkfd.xn--p1ai'],
])('%s is the same name in each spelling', (name, ...others) => {
  expect(others.filter((other) => !lookAlike(name, other))).toEqual([]);
});

test.each([
  ['jose', 'josé'],
  ['rn', 'm'],
  ['l', '1'],
  ['l', 'I'],
  ['o', '0'],
  ['a b', 'ab'],
  ['a-b', 'a_b'],
  ['þór', 'pór'],
  ['søren', 'soren'],
  ['σα', 'οα'],
  ['ηλια', 'νλια'],
  ['бор', '6ор'],
  ['иван', 'йван'],
  ['ուս', 'ռւս'],
  ['कमल', 'कमला'],
])('%s and %s are two names', (one, other) => {
  expect(lookAlike(one, other)).toBe(false);
});

test('plain ASCII is its own likeness, as the database assumes', () => {
  const plain = fc.stringMatching(/^[!-_a-~]+$/).filter((name) => !/xn--/i.test(name));
  fc.assert(
    fc.property(plain, (name) => likenessOf(name) === name.toLowerCase()),
    { seed: 1, numRuns: 500 },
  );
});

test('a name in one alphabet is the same in capitals', () => {
  const names = fc.oneof(
    ...[/^[a-zà-öø-ž]+$/, /^[α-ωά-ί]+$/, /^[а-џ]+$/, /^[ա-ֆ]+$/].map((each) => fc.stringMatching(each)),
  );
  fc.assert(
    fc.property(names, (name) => lookAlike(name, name.toUpperCase())),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  'علی\u200cزاده',
  'ශ්\u200dරී',
  'അവന്\u200d',
  '👩🏽\u200d🍳',
  '❤\ufe0f',
  '1\ufe0f\u20e3',
  '葛\u{e0100}城',
  'a\tb\n',
])('%s keeps what shapes it', (text) => {
  expect(withoutInvisibles(`\u200f${text}\u200b`)).toBe(text);
});

test.each([
  ['a\u200db\u200c', 'ab'],
  ['\u200cعلی\u200c', 'علی'],
  ['e\u0301\u200dx', 'e\u0301x'],
  ['a\ufe0f\u034f\u2800\u{e0041}\u0007b', 'ab'],
])('%s loses what shapes nothing', (text, clean) => {
  expect(withoutInvisibles(text)).toBe(clean);
});

test("a code reads the same in every numbering system's digits", () => {
  const written = Intl.supportedValuesOf('numberingSystem')
    .map((numberingSystem) => (1234567890).toLocaleString('en', { numberingSystem, useGrouping: false }))
    .filter((digits) => /^\p{Nd}+$/u.test(digits));
  expect(written.length).toBeGreaterThan(50);
  expect(new Set(written.map((digits) => ungroupedCode(`\u200e ${digits}–`)))).toEqual(new Set(['1234567890']));
});
