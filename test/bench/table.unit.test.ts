import { expect, test } from '@jest/globals';
import { asRanges, tableOf } from './table.js';

test('each number becomes its own range, compared by value', () => {
  expect(asRanges(['0.9 (10,020 of 100), in 3 s', '0.85 (9,500 of 100), in 12 s'])).toBe(
    '0.85–0.9 (9,500–10,020 of 100), in 3–12 s',
  );
});

test('texts that differ in their words are all kept', () => {
  expect(asRanges(['none failed', '2 failed'])).toBe('none failed; or 2 failed');
});

test.each([
  [[true, true], 'yes'],
  [[true, false], '**1 of 2 runs**'],
  [[false, false], '**no**'],
  [[undefined, undefined], ''],
])('a target met in runs %j reads "%s"', (met, verdict) => {
  const runs = met.map((isMet) => [{ measure: 'A', result: '1 s', target: 'B', isMet }]);
  expect(tableOf(runs).split('\n').at(-1)).toBe(`| A | 1 s | B | ${verdict} |`);
});
