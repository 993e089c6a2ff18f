import { invalidField } from '../http/api-error.js';
import type { AuthzenEntities, AuthzenEntity, AuthzenPageRequest } from './authzen.dto.js';

const MOST_RESULTS = 1000;

/** A token holds the limit and the last id given, so that a page neither skips nor repeats when people come and go. */
function readToken(token: string): { limit: number; after: string } {
  const [, limit, after] = /^(\d{1,4}):(.*)$/s.exec(Buffer.from(token, 'base64url').toString()) ?? [];
  if (after === undefined) throw invalidField('page.token', 'page.token is not a next_token that this server gave.');
  return { limit: Number(limit), after };
}

export function searchPage(all: readonly AuthzenEntity[], request: AuthzenPageRequest | undefined): AuthzenEntities {
  const { limit: earlierLimit, after } = request?.token ? readToken(request.token) : { limit: 0, after: '' };
  const limit = Math.min(request?.limit || earlierLimit || MOST_RESULTS, MOST_RESULTS);
  const remaining = all.filter(({ id }) => id > after).sort((a, b) => (a.id < b.id ? -1 : 1));
  const results = remaining.slice(0, limit);
  const isLast = results.length === remaining.length;
  if (isLast && !request) return { results };
  const next_token = isLast ? '' : Buffer.from(`${limit}:${results.at(-1)?.id}`).toString('base64url');
  return { page: { next_token, count: results.length, total: all.length }, results };
}
