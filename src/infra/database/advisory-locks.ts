import { setTimeout as sleep } from 'node:timers/promises';
import type { Prisma } from '../../generated/prisma/client.js';
import { databaseFault } from './database-fault.js';

type Client = Prisma.TransactionClient;

/** The first key of an advisory lock; the second is an id. A transaction that takes several takes them in this order. */
const LOCK_SPACES = { installation: 1, long_change: 5, directory: 6, access: 2, module: 3, audit_chain: 4 };
export type LockSpace = keyof typeof LOCK_SPACES;

export interface Lock {
  space: LockSpace;
  id: number;
  /** `when_free` is exclusive, but is asked for again and again, since a queued request holds up every shared one. */
  mode: 'exclusive' | 'shared' | 'when_free';
  /** Asks a long change that holds it to give way. */
  isUrgent?: boolean;
}

/** An urgent waiter shares the lock whose first key is higher by this, which shows it to every instance. */
const URGENT = 100;
/** Ordinary changes that meet are through by then. */
const BRIEF_WAIT_MS = 500;
const POLL_MS = 10;

/** The wait is over and the lock was not had. To `databaseFault` it is PostgreSQL's own lock timeout. */
export class LockIsHeld extends Error {
  readonly code = '55P03';

  /** `retryAfter` settles when it is worth asking again. Null if patience has run out. */
  constructor(private readonly retryAfter: Promise<void> | null) {
    super('A long change, such as an import, is under way. Try again when it has ended.');
  }

  /** Returns when the transaction may begin again, or throws this error at the deadline. */
  async waitUntil(deadline: number): Promise<void> {
    const left = deadline - Date.now();
    if (!this.retryAfter || left <= 0) throw this;
    if (await Promise.race([this.retryAfter, sleep(left, true, { ref: false })])) throw this;
  }
}

/**
 * Takes locks that last until the transaction ends. Only one transaction of an instance waits long for each. The rest
 * are told to start over after it, so however many wait, they keep one connection from other requests.
 */
export class AdvisoryLocks {
  private readonly firstWaiters = new Map<string, { since: number; done: Promise<void> }>();

  /** In the order given, and in one statement if all are free. `workedMs` is what starting over would throw away. */
  async take(client: Client, locks: readonly Lock[], time: { workedMs: number; patienceMs: number }): Promise<void> {
    const place = await takeFree(client, locks);
    const lock = locks[place];
    if (!lock) return;
    const key = `${lock.space} ${lock.id} ${lock.mode} ${lock.isUrgent ?? false}`;
    const first = this.firstWaiters.get(key);
    if (first) {
      const briefly = Math.max(first.since + BRIEF_WAIT_MS - Date.now(), time.workedMs);
      if (!(await waitFor(client, lock, Math.min(briefly, time.patienceMs)))) throw new LockIsHeld(first.done);
    } else {
      const waiting = waitFor(client, lock, time.patienceMs);
      const leave = (): void => void this.firstWaiters.delete(key);
      this.firstWaiters.set(key, { since: Date.now(), done: waiting.then(leave, leave) });
      if (!(await waiting)) throw new LockIsHeld(null);
    }
    if (place + 1 < locks.length) await this.take(client, locks.slice(place + 1), time);
  }
}

/** Stops at the first that is held, and gives its place. */
async function takeFree(client: Client, locks: readonly Lock[]): Promise<number> {
  const [held] = await client.$queryRaw<{ place: number }[]>`
    SELECT place::int - 1 AS place
    FROM unnest(
      ${locks.map(({ space }) => LOCK_SPACES[space])}::int[], ${locks.map(({ id }) => id)}::int[],
      ${locks.map(({ mode }) => mode)}::text[]) WITH ORDINALITY AS wanted (space, id, mode, place)
    WHERE NOT CASE mode WHEN 'shared' THEN pg_try_advisory_xact_lock_shared(space, id) ELSE pg_try_advisory_xact_lock(space, id) END
    LIMIT 1`;
  return held?.place ?? locks.length;
}

/** False if `ms` pass first, and the transaction is then of no more use. */
export async function waitFor(client: Client, { space, id, mode, isUrgent }: Lock, ms: number): Promise<boolean> {
  const [key, deadline] = [LOCK_SPACES[space], Date.now() + ms];
  if (isUrgent) await client.$executeRaw`SELECT pg_advisory_xact_lock_shared(${URGENT + key}::int, ${id}::int)`;
  if (mode === 'when_free') {
    while ((await client.$executeRaw`SELECT WHERE pg_try_advisory_xact_lock(${key}::int, ${id}::int)`) === 0) {
      if (Date.now() > deadline) return false;
      await sleep(POLL_MS);
    }
    return true;
  }
  const [before] = await client.$queryRaw<{ timeout: string }[]>`
    SELECT current_setting('lock_timeout') AS timeout, set_config('lock_timeout', ${String(Math.max(ms, 1))}, true)`;
  try {
    await (mode === 'shared'
      ? client.$executeRaw`SELECT pg_advisory_xact_lock_shared(${key}::int, ${id}::int)`
      : client.$executeRaw`SELECT pg_advisory_xact_lock(${key}::int, ${id}::int)`);
  } catch (error) {
    if (databaseFault(error) === 'unavailable' && Date.now() >= deadline) return false;
    throw error;
  }
  await client.$executeRaw`SELECT set_config('lock_timeout', ${before?.timeout}, true)`;
  return true;
}

/** Whether someone urgent waits for one of this transaction's locks or, with `orForRows`, anyone for one of its rows. */
export async function isAskedToGiveWay(client: Client, orForRows: boolean): Promise<boolean> {
  const askers = await client.$executeRaw`
    WITH locks AS MATERIALIZED (SELECT * FROM pg_locks WHERE locktype = 'advisory' OR NOT granted)
    SELECT FROM locks mine JOIN locks theirs USING (locktype, database, objid, objsubid)
    WHERE mine.pid = pg_backend_pid() AND theirs.classid::bigint = mine.classid::bigint + ${URGENT}::int
    UNION ALL
    SELECT FROM locks
    WHERE ${orForRows}::boolean AND locktype <> 'advisory' AND pg_backend_pid() = ANY(pg_blocking_pids(pid))`;
  return askers > 0;
}
