import type { FastifyRequest } from 'fastify';
import { withoutBasePath } from './url-prefixes.js';

/** A link cannot carry `X-Hotel-Slug`, so this query parameter stands in for it. */
export const HOTEL_PARAMETER = 'in_hotel';

/** What chose a request's hotel outside its path and query. */
export interface HotelChoice {
  /** The hotel's own address, if the request came to it. */
  url?: string;
  slug?: string;
}

/** A link that asks what this request asked, of the same hotel. */
export function ownLink({ server, method, originalUrl, hotelChoice }: FastifyRequest): URL {
  // A request line may hold a whole URL, whose host is as little to be trusted as the header.
  const path = withoutBasePath(server, method, originalUrl.replace(/^https?:\/\/[^/]*/i, ''));
  const link = new URL((hotelChoice?.url ?? server.publicUrl) + path);
  if (hotelChoice?.slug) link.searchParams.set(HOTEL_PARAMETER, hotelChoice.slug);
  return link;
}

declare module 'fastify' {
  interface FastifyRequest {
    /** Set by the guard. */
    hotelChoice: HotelChoice | null;
  }
}
