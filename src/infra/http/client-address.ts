// Who is calling. Proxies write an address in many ways, and all of them are read here.
import { isIPv4, isIPv6 } from 'node:net';
import proxyAddr from '@fastify/proxy-addr';
import ipaddr from 'ipaddr.js';
import type { Config } from '../config/config.js';

export interface ClientAddress {
  /** What is stored and shown. Null if the text is no IP address. */
  ip: string | null;
  /** What every count and exemption goes by. */
  key: string;
}

/** Without the padding, quotes, brackets, port and zone. */
function hostIn(text: string): string {
  const node = text
    .slice(0, 200)
    .toLowerCase()
    .replace(/[\s"']/g, '')
    .replace(/^for=|[%;][^\]]*/g, '');
  if (isIPv6(node)) return node;
  return /^\[(.*)\]/.exec(node)?.[1] ?? node.replace(/:[^:]*$/, '');
}

function fromIPv6(address: ipaddr.IPv6): ClientAddress {
  const bytes = address.toByteArray();
  const embedded = bytes.slice(12).join('.');
  if (address.isIPv4MappedAddress()) return { ip: embedded, key: embedded };
  // One subscriber has a whole /64, but a NAT64 gateway puts all of IPv4 into one.
  const key = address.range() === 'rfc6052' ? embedded : `${Buffer.from(bytes.slice(0, 8)).toString('hex')}/64`;
  return { ip: address.toRFC5952String(), key };
}

/** Text that is no address, such as the name that a proxy hides one behind, is a key of its own. */
export function readAddress(text = ''): ClientAddress {
  if (isIPv4(text)) return { ip: text, key: text };
  const host = hostIn(text);
  const unpadded = host.replace(/(?<=^|\.)0+(?=\d)/g, '');
  if (isIPv4(unpadded)) return { ip: unpadded, key: unpadded };
  return isIPv6(host) && ipaddr.IPv6.isValid(host) ? fromIPv6(ipaddr.IPv6.parse(host)) : { ip: null, key: `?${host}` };
}

/** Of an address that was stored. Text that is no address is stored as none, so all such text counts as known. */
export function isSameNetwork(stored: string, caller: ClientAddress): boolean {
  const { ip, key } = readAddress(stored);
  return ip === null ? caller.ip === null : key === caller.key;
}

/** As Fastify takes it. Its own matching would not know a proxy whose address has a port. */
export function trustedProxies(trust: Config['trustProxy']): boolean | ((address: string, hop: number) => boolean) {
  if (typeof trust === 'boolean') return trust;
  if (typeof trust === 'number') return (_address, hop) => hop < trust;
  const isListed = proxyAddr.compile(trust);
  return (address, hop) => {
    const { ip } = readAddress(address);
    return ip !== null && isListed(ip, hop);
  };
}
