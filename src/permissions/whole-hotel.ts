// For answers that cover a whole hotel.
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { Prisma } from '../generated/prisma/client.js';
import { batchesOf } from '../infra/database/batches.js';
import { BY_SEARCH_TEXT } from '../infra/database/search-text.js';

export const BY_NAME: Pick<Prisma.StaffFindManyArgs, 'orderBy'> = { orderBy: BY_SEARCH_TEXT };

/** `map`, pausing between batches so that a large hotel does not hold up other requests. */
export async function mapInBatches<T, U>(items: readonly T[], convert: (item: T) => U): Promise<U[]> {
  const results: U[] = [];
  for (const batch of batchesOf(items)) {
    results.push(...batch.map(convert));
    await yieldToEventLoop();
  }
  return results;
}
