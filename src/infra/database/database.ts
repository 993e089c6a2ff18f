import { AsyncLocalStorage } from 'node:async_hooks';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { PrismaPg } from '@prisma/adapter-pg';
import { escapeIdentifier } from 'pg';
import { Prisma, PrismaClient } from '../../generated/prisma/client.js';
import { AdvisoryLocks, type Lock, LockIsHeld, type LockSpace, waitFor } from './advisory-locks.js';
import { Connection } from './connection.js';
import { databaseFault } from './database-fault.js';
import { Pools } from './pools.js';
import { saveRoundTrips } from './round-trips.js';
import { statementName } from './statements.js';
import { confine, type TenantScope } from './tenant-scope.js';

type Work<T> = () => PromiseLike<T>;

/** One request's transaction. Its identity is what others key their own per-transaction state on. */
export interface Transaction {
  readonly client: Prisma.TransactionClient;
  readonly beforeCommit: Work<void>[];
  readonly begunAt: number;
  /** How long it waited for locks before it was begun again. */
  readonly waitedMs: number;
}

interface Context {
  /** Null while it is being opened. */
  transaction: Transaction | null;
  scope: TenantScope;
}

const DEADLOCK_RETRIES = 2;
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
    const { client, begunAt, waitedMs } = this.openTransaction;
    const patienceMs = this.pools.timeouts.statement - waitedMs;
    return this.locks.take(client, locks, { workedMs: Date.now() - begunAt, patienceMs });
  }

  /** An exclusive lock that is waited for however long it takes. */
  async lockWhenFree(space: LockSpace, id: number): Promise<void> {
    await waitFor(this.client, { space, id, mode: 'when_free' }, Infinity);
  }

  /** Holds off other writers of these rows, but not rows that merely refer to them, until the transaction ends. */
  async lockRows(
    table: 'users' | 'sessions' | 'terminals' | 'conversations' | 'directories' | 'apps',
    ids: readonly number[],
  ): Promise<void> {
    await this.client
      .$executeRaw`SELECT FROM ${Prisma.raw(table)} WHERE id = ANY(${ids}::int[]) ORDER BY id FOR NO KEY UPDATE`;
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
    if (!outer?.transaction) return this.begin(scope, work, DEADLOCK_RETRIES);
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

  private async begin<T>(scope: TenantScope, work: Work<T>, retries: number, waitingSince?: number): Promise<T> {
    try {
      const inside = (client: Prisma.TransactionClient): Promise<T> => {
        const begunAt = Date.now();
        const transaction: Transaction = {
          client,
          beforeCommit: [],
          begunAt,
          waitedMs: begunAt - (waitingSince ?? begunAt),
        };
        return this.run({ transaction, scope }, async () => {
          const result = await work();
          for (const finish of transaction.beforeCommit) await finish();
          return result;
        });
      };
      const open = (): Promise<T> =>
        this.run({ transaction: null, scope }, () => this.prisma.$transaction(inside, TRANSACTION_LIMITS));
      return await (scope.kind === 'hotel' ? this.pools.shares.run(scope.hotelId, open) : open());
    } catch (error) {
      if (error instanceof LockIsHeld) {
        const since = waitingSince ?? Date.now();
        await error.waitUntil(since + this.pools.timeouts.statement);
        return this.begin(scope, work, retries, since);
      }
      // Changes in two hotels can reach the versions of the people they share in opposite orders.
      const mayRetry = databaseFault(error) === 'deadlock' || this.pools.revealsPooler(error);
      if (retries > 0 && mayRetry) return this.begin(scope, work, retries - 1, waitingSince);
      throw error;
    }
  }

  private run<T>(context: Context, work: Work<T>): Promise<T> {
    // Prisma's promises are lazy: one that is not awaited in here would run outside the context.
    return this.context.run(context, async () => await work());
  }

  private async announce({ client }: Transaction, scope: TenantScope): Promise<void> {
    await client.$executeRawUnsafe(settingsOf(scope));
  }
}

/** Written out, not bound, so that it can share a round trip with BEGIN. Nothing in it comes from a caller as text. */
function settingsOf(scope: TenantScope): string {
  const hotel = scope.kind === 'hotel' ? Math.trunc(scope.hotelId) : '';
  return `SET LOCAL app.hotel = '${hotel}'; SET LOCAL app.across_hotels = '${scope.kind === 'across_hotels' ? 'on' : ''}'`;
}
