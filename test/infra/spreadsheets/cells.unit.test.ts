import { describe, expect, test } from '@jest/globals';
import { labelMatcher, splitList } from '../../../src/infra/spreadsheets/cells.js';

describe('a list in one cell', () => {
  test('may use any separator, and loses blanks and repeats', () => {
    expect(splitList(' home, Stock Tracker;chat |\nhome;')).toEqual(['home', 'Stock Tracker', 'chat']);
  });

  test('keeps a known name with a comma whole', () => {
    expect(splitList('Food, Drink; a, b', (text) => text === 'Food, Drink')).toEqual(['Food, Drink', 'a', 'b']);
  });
});

describe('a typed label', () => {
  const stock = ['stock_tracker', 'Cellar & Café'];
  const desk = ['front_desk', 'Reception'];
  const reception = ['reception', 'Reception'];
  const match = labelMatcher([stock, desk, reception], (labels) => labels);

  test.each(['stock_tracker', 'Stock Tracker', ' STOCK-TRACKER ', 'cellar and cafe'])(
    '"%s" finds its item',
    (typed) => {
      expect(match(typed)).toEqual({ status: 'found', item: stock });
    },
  );

  test('that fits two items names both, and an exact slug settles it', () => {
    expect(match('Reception')).toEqual({ status: 'ambiguous', items: [desk, reception] });
    expect(match('reception')).toEqual({ status: 'found', item: reception });
  });

  test.each(['stock', '', '--'])('"%s" is unknown', (typed) => {
    expect(match(typed)).toEqual({ status: 'unknown' });
  });
});
