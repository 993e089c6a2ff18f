import ipaddr from 'ipaddr.js';

/** One IPv6 subscriber has a whole /64, so its addresses count as one. */
export function addressGroup(ip: string | null): string {
  if (ip === null || !ipaddr.isValid(ip)) return 'unknown';
  const address = ipaddr.process(ip);
  return address.kind() === 'ipv4'
    ? address.toString()
    : `${Buffer.from(address.toByteArray().slice(0, 8)).toString('hex')}/64`;
}
