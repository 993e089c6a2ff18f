import { expect, test } from '@jest/globals';
import { addressGroup } from '../../../src/auth/throttle/address-group.js';

test.each([
  ['192.0.2.1', '::ffff:192.0.2.1'],
  ['2001:db8:0:1::1', '2001:DB8:0:1:ffff::2'],
  [null, 'nonsense'],
])('%s and %s count as one', (a, b) => {
  expect(addressGroup(a)).toBe(addressGroup(b));
});

test.each([
  ['192.0.2.1', '192.0.2.2'],
  ['::ffff:192.0.2.1', '::ffff:192.0.2.2'],
  ['2001:db8:0:1::1', '2001:db8:0:2::1'],
])('%s and %s count apart', (a, b) => {
  expect(addressGroup(a)).not.toBe(addressGroup(b));
});
