const BATCH_SIZE = 500;

/** Prisma builds a statement on the event loop, so a large write goes in pieces that let other requests through. */
export function* batchesOf<T>(items: readonly T[]): Generator<T[]> {
  for (let start = 0; start < items.length; start += BATCH_SIZE) yield items.slice(start, start + BATCH_SIZE);
}
