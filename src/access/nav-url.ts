// Where a nav leads. Frontends put it straight into a link, so it is an http or https address, or nothing.
import type { HotelFacts } from './facts/facts.js';

type Site = Pick<HotelFacts, 'slug' | 'appUrl'>;

/** A path follows the app's whole address, so an app may live under a path of its own, or route after a `#`. */
export function resolveNavPath({ slug, appUrl }: Site, path: string): string | null {
  const address = appUrl !== null && path.startsWith('/') ? appUrl.replace(/\/$/, '') + path : path;
  if (!/^https?:\/\/[^/\\]/i.test(address)) return null;
  return URL.parse(address.replaceAll('{hotelSlug}', slug))?.href ?? null;
}

/** Whether paths can follow this address. */
export function isAppUrl(text: unknown): boolean {
  if (typeof text !== 'string' || /[\s\p{Cc}?\\]/u.test(text)) return false;
  const url = URL.parse(resolveNavPath({ slug: 'hotel', appUrl: null }, text) ?? '');
  return url !== null && !url.username && !url.password;
}
