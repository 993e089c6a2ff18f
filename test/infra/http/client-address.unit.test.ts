import { expect, test } from '@jest/globals';
import { isSameNetwork, readAddress, trustedProxies } from '../../../src/infra/http/client-address.js';

test.each([
  ...['192.0.2.1', '192.0.2.1:40001', ' "192.0.2.1:1" ', '[192.0.2.1]:1', '192.000.002.001', 'for=192.0.2.1;proto=http']
    .concat('::ffff:192.0.2.1', '::FFFF:c000:201', '[::ffff:192.0.2.1]:443', '::ffff:192.0.2.1:443')
    .map((text) => [text, '192.0.2.1']),
  ...['2001:db8::1', '2001:0DB8:0:0:0:0:0:0001', '[2001:db8::1]', '"[2001:db8::1]:443"', '2001:db8::1:40001']
    .concat('2001:db8::1%eth0', '[2001:db8::1%25eth0]:443')
    .map((text) => [text, '2001:db8::1']),
])('%s is %s', (text, ip) => {
  expect(readAddress(text)).toEqual({ ip, key: readAddress(ip).key });
});

test.each([undefined, '', 'unknown', '_hidden', '12345', '0x7f.1', '192.0.2.256', '[', 'unix:', '<b>'])(
  '%s is no address',
  (text) => {
    expect(readAddress(text).ip).toBeNull();
  },
);

test.each([
  ['2001:db8:0:1::1', '2001:DB8:0:1:ffff::2'],
  ['64:ff9b::192.0.2.1', '192.0.2.1'],
  ['_hidden:1', '"_HIDDEN:2"'],
])('%s and %s count as one', (a, b) => {
  expect(readAddress(a).key).toBe(readAddress(b).key);
});

test.each([
  ['192.0.2.1:1', '192.0.2.2:1'],
  ['::ffff:192.0.2.1', '::ffff:192.0.2.2'],
  ['64:ff9b::192.0.2.1', '64:ff9b::192.0.2.2'],
  ['2001:db8:0:1::1', '2001:db8:0:2::1'],
  ['20010db800000001/64', '2001:db8:0:1::1'],
  ['unknown', 'nonsense'],
])('%s and %s count apart', (a, b) => {
  expect(readAddress(a).key).not.toBe(readAddress(b).key);
});

test.each([
  ['192.0.2.1:40001', '192.0.2.1', true],
  ['', 'unknown', true],
  ['', '192.0.2.1', false],
  ['192.0.2.1', 'unknown', false],
])('a login stored with "%s" is from the network of %s: %s', (stored, caller, same) => {
  expect(isSameNetwork(stored, readAddress(caller))).toBe(same);
});

test('a listed proxy is known in any spelling, and nothing else is', () => {
  const trusts = trustedProxies(['10.0.0.0/8', 'linklocal']) as (address: string, hop: number) => boolean;
  const hops = ['10.0.0.1:443', '[::ffff:10.0.0.1]:443', 'fe80::1%eth0', '11.0.0.1:443', '0xa.1', 'unknown'];
  expect(hops.filter((hop) => trusts(hop, 1))).toEqual(hops.slice(0, 3));
});
