import { expect, test } from '@jest/globals';
import { coveredUntil, isWithin } from '../../../src/access/facts/span.js';

test('a span includes its start and not its end', () => {
  expect([9, 10, 19, 20].map((now) => isWithin({ from: 10, until: 20 }, now))).toEqual([false, true, true, false]);
});

test('spans that touch cover without a break, in any order, and a gap ends the cover', () => {
  const spans = [
    [20, 30],
    [31, 40],
    [10, 20],
    [12, 15],
  ].map(([from, until]) => ({ from, until }));
  for (const order of [spans, spans.toReversed(), spans.toSorted((a, b) => a.from - b.from)])
    expect([5, 10, 30, 31].map((from) => coveredUntil(order, from))).toEqual([5, 30, 30, 40]);
});
