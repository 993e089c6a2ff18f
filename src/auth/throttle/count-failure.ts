import { Prisma } from '../../generated/prisma/client.js';

const WINDOW_SECONDS = 15 * 60;

/** Adds one to a key's count, on the database's clock. Gives the count, and the seconds until it starts afresh. */
export async function countFailure(
  client: Prisma.TransactionClient,
  key: string,
): Promise<{ failures: number; seconds: number }> {
  const [row] = await client.$queryRaw<{ failures: number; seconds: number }[]>`
    INSERT INTO throttles AS t (key, failures, resets_at)
    VALUES (${key}, 1, now() + make_interval(secs => ${WINDOW_SECONDS}))
    ON CONFLICT (key) DO UPDATE SET
      failures = CASE WHEN t.resets_at <= now() THEN 1 ELSE t.failures + 1 END,
      resets_at = CASE WHEN t.resets_at <= now() OR t.failures = 0 THEN excluded.resets_at ELSE t.resets_at END
    RETURNING failures, greatest(1, ceil(extract(epoch FROM resets_at - now())))::int AS seconds`;
  return row!;
}
