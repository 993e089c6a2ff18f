import { expect, test } from '@jest/globals';
import { lostValues } from './lost-values.js';

const ann = { id: 1, name: 'Ann', navs: ['home', 'chat'], summary: 'Hired.', refusal: null };
const page = (...results: object[]) => ({ count: results.length, results });

test('new fields, new items and new wording lose nothing', () => {
  const now = page({ id: 2 }, { ...ann, age: 30, navs: ['home', 'spa', 'chat'], summary: 'Was hired.' });
  expect(lostValues(page(ann), now)).toEqual([]);
});

test.each([
  [{ name: 'Anne' }, '.results[0].name was "Ann", and is "Anne"'],
  [{ name: undefined }, '.results[0].name was "Ann", and is gone'],
  [{ navs: ['home'] }, '.results[0].navs[1] is gone or out of order: "chat"'],
  [{ navs: ['chat', 'home'] }, '.results[0].navs[1] is gone or out of order: "chat"'],
  [{ navs: null }, '.results[0].navs was ["home","chat"], and is null'],
  [{ summary: null }, '.results[0].summary was "Hired.", and is null'],
  [{ refusal: 'No.' }, '.results[0].refusal was null, and is "No."'],
])('%j is a loss', (change, message) => {
  expect(lostValues(page(ann), page({ ...ann, ...change }))).toEqual([message]);
});

test('a row that is gone is a loss', () => {
  expect(lostValues(page(ann), page())).toEqual(['.count was 1, and is 0', expect.stringContaining('[0] is gone')]);
});
