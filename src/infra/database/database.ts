import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { PrismaPg } from '@prisma/adapter-pg';
import { escapeIdentifier } from 'pg';
import { Prisma, PrismaClient } from '../../generated/prisma/client.js';
import { AdvisoryLocks, isAskedToGiveWay, type Lock, LockIsHeld, type LockSpace, waitFor } from './advisory-locks.js';
import { batchesOf } from './batches.js';
import { Connection } from './connection.js';
import { databaseFault } from './database-fault.js';
import { Pools } from './pools.js';
import { saveRoundTrips } from './round-trips.js';
import { statementName } from './statements.js';
import { confine, type TenantScope } from './tenant-scope.js';

type Work<T> = () => PromiseLike<T>;
type LockableTable = 'users' | 'sessions' | 'terminals' | 'conversations' | 'directories' | 'apps';

/** One request's transaction. Its identity is what others key their own per-transaction state on. */
export interface Transaction {
  readonly client: Prisma.TransactionClient;
  readonly beforeCommit: Work<void>[];
  readonly begunAt: number;
  /** In the second step of `draftThenFinish`, the first. */
  readonly draft?: Transaction;
  readonly setbacks: Setbacks;
  /** Set in the first step of `draftThenFinish`. */
  isDraft?: boolean;
  /** It has asked others to give way, and so gives none itself. */
  isUrgent?: boolean;
}

/** What has made a transaction begin again so far. */
interface Setbacks {
  retries: number;
  timesGivenWay: number;
  /** When it first had to leave its wait for a lock. */
  waitingSince?: number;
}

class GiveWay extends Error {}

interface Context {
  /** Null while it is being opened. */
  transaction: Transaction | null;
  scope: TenantScope;
}

const DEADLOCK_RETRIES = 2;
/** After so many, a long change keeps its locks, so that it ends however often it is asked. */
const MOST_TIMES_GIVING_WAY = 10;
const GIVE_WAY_FOR_MS = 250;
// Statements have a timeout of their own, so this one only has to outlast the largest import.
const TRANSACTION_LIMITS = { maxWait: 10_000, timeout: 3_600_000 };

/** The only way to Prisma. Every query runs in a transaction that tells PostgreSQL whose rows it may see. */
@Injectable()
export class Database implements OnApplicationShutdown {
  private readonly locks = new AdvisoryLocks();
  private readonly context = new AsyncLocalStorage<Context>();
  private readonly prisma: PrismaClient;

  constructor(
    { appRole }: Connection,
    private readonly pools: Pools,
  ) {
    const role = `SET LOCAL ROLE ${appRole === null ? 'NONE' : escapeIdentifier(appRole)}`;
    const opening = (): string => `${pools.begin}; ${role}; ${settingsOf(this.current().scope)}`;
    pools.main.on('connect', (client) => saveRoundTrips(client, opening, () => pools.isPooled));
    this.prisma = new PrismaClient({
      adapter: new PrismaPg(pools.main, {
        statementNameGenerator: (query) => (pools.isPooled ? '' : statementName(query)),
      }),
    }).$extends({
      name: 'tenant-scope',
      query: {
        $allModels: {
          $allOperations: ({ model, operation, args, query }) =>
            query(confine(model, operation, args, this.current().scope)),
        },
      },
    }) as unknown as PrismaClient;
  }

  /** The scoped client. */
  get client(): Prisma.TransactionClient {
    return this.openTransaction.client;
  }

  get openTransaction(): Transaction {
    const { transaction } = this.current();
    if (!transaction) throw new Error('The transaction has not opened yet.');
    return transaction;
  }

  // Each of the next three opens a transaction, or changes the scope of the open one until `work` is done.
  // The scope belongs to the connection, so two of them must not run side by side in one transaction.

  inHotel<T>(hotelId: number, work: Work<T>, ownerIds?: readonly number[]): Promise<T> {
    return this.enter({ kind: 'hotel', hotelId, ownerIds }, work);
  }

  /** For the tables that belong to no hotel. */
  outsideHotels<T>(work: Work<T>): Promise<T> {
    return this.enter({ kind: 'no_hotel' }, work);
  }

  /** The one escape from tenant isolation. eslint.config.js lists the few files that may call it. */
  acrossHotels<T>(work: Work<T>): Promise<T> {
    return this.enter({ kind: 'across_hotels' }, work);
  }

  /** Runs `work` as if no transaction were open, so that it neither sees nor shares the open one's writes. */
  detached<T>(work: () => Promise<T>): Promise<T> {
    return this.context.exit(work);
  }

  lock(space: LockSpace, id: number, mode: Lock['mode'] = 'exclusive'): Promise<void> {
    return this.lockAll([{ space, id, mode }]);
  }

  /** Held until the transaction ends. To wait for one, the transaction may be rolled back and begun again. */
  lockAll(locks: readonly Lock[]): Promise<void> {
    const transaction = this.openTransaction;
    const { client, begunAt, setbacks } = transaction;
    transaction.isUrgent ||= locks.some(({ isUrgent }) => isUrgent);
    const patienceMs = this.pools.timeouts.statement - (begunAt - (setbacks.waitingSince ?? begunAt));
    return this.locks.take(client, locks, { workedMs: Date.now() - begunAt, patienceMs });
  }

  /** An exclusive lock that is waited for however long it takes. */
  async lockWhenFree(space: LockSpace, id: number): Promise<void> {
    await waitFor(this.client, { space, id, mode: 'when_free' }, Infinity);
  }

  /** Between any two, the transaction may be rolled back for an urgent change that waits for it, and begun again. */
  async *batchesGivingWay<T>(items: readonly T[]): AsyncGenerator<T[]> {
    let isFirst = true;
    for (const batch of batchesOf(items)) {
      if (!isFirst) await this.giveWayIfAsked();
      isFirst = false;
      yield batch;
    }
  }

  async giveWayIfAsked(): Promise<void> {
    const { client, setbacks, isUrgent, isDraft = false } = this.openTransaction;
    if (isUrgent || setbacks.timesGivenWay >= MOST_TIMES_GIVING_WAY) return;
    if (await isAskedToGiveWay(client, isDraft)) throw new GiveWay();
  }

  /**
   * The rest of the open transaction, in two steps. Giving way in the second takes back only that step, with its locks
   * and its audit entries, and keeps the draft unless someone then waits for its rows. Nothing may follow it.
   */
  async draftThenFinish<Draft, T>(draft: Work<Draft>, finish: (draft: Draft) => Promise<T>): Promise<T> {
    const [whole, { scope }] = [this.openTransaction, this.current()];
    whole.isDraft = true;
    const drafted = await draft();
    const due = whole.beforeCommit.splice(0);
    await whole.client.$executeRaw`SAVEPOINT drafted`;
    for (;;) {
      try {
        const step = { ...whole, isDraft: false, draft: whole, beforeCommit: [...due] };
        return await this.runToEnd(step, scope, () => finish(drafted));
      } catch (error) {
        if (!(error instanceof GiveWay)) throw error;
        await whole.client.$executeRaw`ROLLBACK TO SAVEPOINT drafted`;
        await giveWay(whole.setbacks);
        // Whoever went first may now wait for one of the draft's rows, and would deadlock with the next try.
        await this.giveWayIfAsked();
      }
    }
  }

  /** For large reads, which a plan that was kept from when the tables were small can slow a hundredfold. */
  async withFreshPlans<T>(work: Work<T>): Promise<T> {
    await this.client.$executeRaw`SET LOCAL plan_cache_mode = force_custom_plan`;
    const result = await work();
    await this.client.$executeRaw`SET LOCAL plan_cache_mode = DEFAULT`;
    return result;
  }

  /** Holds off other writers of these rows, but not rows that merely refer to them, until the transaction ends. */
  async lockRows(table: LockableTable, ids: readonly number[]): Promise<void> {
    await this.client
      .$executeRaw`SELECT FROM ${Prisma.raw(table)} WHERE id = ANY(${ids}::int[]) ORDER BY id FOR NO KEY UPDATE`;
  }

  /** The same for one row, without waiting. False if someone else has it. */
  async tryLockRow(table: LockableTable, id: number): Promise<boolean> {
    const locked = await this.client
      .$executeRaw`SELECT FROM ${Prisma.raw(table)} WHERE id = ${id} FOR NO KEY UPDATE SKIP LOCKED`;
    return locked > 0;
  }

  async onApplicationShutdown(): Promise<void> {
    await this.prisma.$disconnect();
  }

  private current(): Context {
    const context = this.context.getStore();
    if (!context) throw new Error('No transaction is open: use inHotel, outsideHotels or acrossHotels.');
    return context;
  }

  private async enter<T>(scope: TenantScope, work: Work<T>): Promise<T> {
    const outer = this.context.getStore();
    if (!outer?.transaction) return this.begin(scope, work, { retries: 0, timesGivenWay: 0 });
    const { transaction } = outer;
    if (settingsOf(scope) === settingsOf(outer.scope)) return this.run({ transaction, scope }, work);
    await this.announce(transaction, scope);
    try {
      const result = await this.run({ transaction, scope }, work);
      await this.announce(transaction, outer.scope);
      return result;
    } catch (error) {
      // The caller may catch this and go on. Restoring fails only in an aborted transaction, which runs nothing more.
      await this.announce(transaction, outer.scope).catch(() => undefined);
      throw error;
    }
  }

  private async begin<T>(scope: TenantScope, work: Work<T>, setbacks: Setbacks): Promise<T> {
    try {
      const inside = (client: Prisma.TransactionClient): Promise<T> =>
        this.runToEnd({ client, beforeCommit: [], begunAt: Date.now(), setbacks }, scope, work);
      const open = (): Promise<T> =>
        this.run({ transaction: null, scope }, () => this.prisma.$transaction(inside, TRANSACTION_LIMITS));
      return await (scope.kind === 'hotel' ? this.pools.shares.run(scope.hotelId, open) : open());
    } catch (error) {
      if (error instanceof GiveWay) {
        await giveWay(setbacks);
      } else if (error instanceof LockIsHeld) {
        setbacks.waitingSince ??= Date.now();
        await error.waitUntil(setbacks.waitingSince + this.pools.timeouts.statement);
      } else {
        // Changes in two hotels can reach the versions of the people they share in opposite orders.
        const mayRetry = databaseFault(error) === 'deadlock' || this.pools.revealsPooler(error);
        if (!mayRetry || ++setbacks.retries > DEADLOCK_RETRIES) throw error;
      }
      return this.begin(scope, work, setbacks);
    }
  }

  private runToEnd<T>(transaction: Transaction, scope: TenantScope, work: Work<T>): Promise<T> {
    return this.run({ transaction, scope }, async () => {
      const result = await work();
      for (const finish of transaction.beforeCommit) await finish();
      return result;
    });
  }

  private run<T>(context: Context, work: Work<T>): Promise<T> {
    // Prisma's promises are lazy: one that is not awaited in here would run outside the context.
    return this.context.run(context, async () => await work());
  }

  private async announce({ client }: Transaction, scope: TenantScope): Promise<void> {
    await client.$executeRawUnsafe(settingsOf(scope));
  }
}

function giveWay(setbacks: Setbacks): Promise<void> {
  setbacks.timesGivenWay += 1;
  setbacks.waitingSince = undefined;
  return sleep(GIVE_WAY_FOR_MS);
}

/** Written out, not bound, so that it can share a round trip with BEGIN. Nothing in it comes from a caller as text. */
function settingsOf(scope: TenantScope): string {
  const hotel = scope.kind === 'hotel' ? Math.trunc(scope.hotelId) : '';
  return `SET LOCAL app.hotel = '${hotel}'; SET LOCAL app.across_hotels = '${scope.kind === 'across_hotels' ? 'on' : ''}'`;
}
