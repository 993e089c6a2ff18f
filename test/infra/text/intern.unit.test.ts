import { expect, test } from '@jest/globals';
import { intern, internTexts } from '../../../src/infra/text/intern.js';

const ODD = ['', '__proto__', 'constructor', '7', '007', '-0', '4294967295', '1e3', 'Zoë 🛎', '\ud83d'];

test.each(ODD)('%j stays the text that it was', (text) => {
  expect(intern(text)).toBe(text);
});

test('parsed JSON stays as it was', () => {
  const json = `{"__proto__":"a","list":${JSON.stringify(ODD)},"deep":[{"n":1,"none":null,"text":"12"}]}`;
  const parsed = JSON.parse(json);
  internTexts(parsed);
  expect(JSON.stringify(parsed)).toBe(json);
});
