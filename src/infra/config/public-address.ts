// What follows from where Keyrack is published: its path, and which host names can be a hotel's.
import type { Config } from './config.js';

type Hosts = Pick<Config, 'baseDomain' | 'sharedHosts'>;

/** `/keyrack` for `https://example.com/keyrack`, and empty for a URL with no path. */
export function basePathOf(publicUrl: string): string {
  return new URL(publicUrl).pathname.replace(/\/$/, '');
}

/** A name that serves every hotel is never one hotel's, whatever is stored. */
export function isSharedSubdomain(name: string, { baseDomain, sharedHosts }: Hosts): boolean {
  return sharedHosts.includes(name) || (baseDomain !== undefined && sharedHosts.includes(`${name}.${baseDomain}`));
}

/** The part of a host name that may be a hotel's subdomain or slug. */
export function hotelNameIn(hostname: string, hosts: Hosts): string | undefined {
  const [host, suffix] = [hostname.toLowerCase().replace(/\.$/, ''), `.${hosts.baseDomain}`];
  if (!hosts.baseDomain || !host.endsWith(suffix)) return undefined;
  const name = host.slice(0, -suffix.length);
  return isSharedSubdomain(name, hosts) ? undefined : name;
}

/** The public URL, moved to a hotel's own host. */
export function hotelUrl(name: string, { publicUrl, baseDomain }: Pick<Config, 'publicUrl' | 'baseDomain'>): string {
  const { protocol, port } = new URL(publicUrl);
  return `${protocol}//${name}.${baseDomain}${port && `:${port}`}${basePathOf(publicUrl)}`;
}
