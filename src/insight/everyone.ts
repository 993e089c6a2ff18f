// For answers that cover a whole hotel.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { batchesOf } from '../database/batches.js';
import type { Prisma } from '../generated/prisma/client.js';

export const BY_NAME: Pick<Prisma.StaffFindManyArgs, 'orderBy'> = { orderBy: [{ searchText: 'asc' }, { id: 'asc' }] };

/** `map`, pausing between batches so that a large hotel does not hold up other requests. */
export async function mapInTurns<T, U>(items: readonly T[], convert: (item: T) => U): Promise<U[]> {
  const results: U[] = [];
  for (const batch of batchesOf(items)) {
    results.push(...batch.map(convert));
    await letOthersRun();
  }
  return results;
}
