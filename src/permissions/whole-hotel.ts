// For answers that cover a whole hotel.
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { Prisma } from '../generated/prisma/client.js';
import { batchesOf } from '../infra/database/batches.js';

export const BY_NAME: Pick<Prisma.StaffFindManyArgs, 'orderBy'> = { orderBy: [{ searchText: 'asc' }, { id: 'asc' }] };

/** `map`, pausing between batches so that a large hotel does not hold up other requests. */
export async function mapInBatches<T, U>(items: readonly T[], convert: (item: T) => U): Promise<U[]> {
  const results: U[] = [];
  for (const batch of batchesOf(items)) {
    results.push(...batch.map(convert));
    await yieldToEventLoop();
  }
  return results;
}
