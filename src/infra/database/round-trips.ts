// A short transaction's cost is mostly its round trips. One that only reads makes do with one for each query.
import type pg from 'pg';

type Send = (query: pg.QueryConfig | string, values?: unknown[]) => Promise<unknown>;

/** How Prisma words a find and a count. Any other statement, a raw SELECT included, may write or lock. */
const PLAIN_READ = /^SELECT (?:"public"\.|COUNT\(\*\) AS "_count\$_all" FROM \(SELECT "public"\.)/;
const ENDS = /^(?:COMMIT|ROLLBACK)$/;
const NO_ROWS = { fields: [], rows: [], rowCount: 0 };

interface Transaction {
  opening: string;
  /** Unset until the first statement. */
  opened?: Promise<unknown>;
  hasOnlyRead: boolean;
}

/**
 * Has every BEGIN on this connection replaced by the statements that `opening` gives. If it throws, nothing begins.
 * They travel with the first read, and the COMMIT of a transaction that has only read is not waited for. A pooler might
 * hand the server to someone else between statements sent together, so behind one each waits for the last.
 */
export function saveRoundTrips(client: pg.PoolClient, opening: () => string, isPooled: () => boolean): void {
  const send = client.query.bind(client) as Send;
  const driver = client as unknown as pg.Client & { pipeline: boolean };
  const { stream } = driver.connection;
  let transaction: Transaction | null = null;
  driver.pipeline = !isPooled();

  /** A connection that cannot begin may lead to a replica, so the pool must not keep it. */
  const open = (sql: string): Promise<unknown> =>
    send(sql).catch((error: unknown) => {
      void driver.end();
      throw error;
    });

  async function run(current: Transaction, config: pg.QueryConfig, values?: unknown[]): Promise<unknown> {
    const isRead = PLAIN_READ.test(config.text);
    current.hasOnlyRead &&= isRead;
    if (current.opened || !isRead) {
      await (current.opened ??= open(current.opening));
      return send(config, values);
    }
    stream.cork();
    // Should the opening fail, the read has run outside the hotel's scope, and its rows go unseen.
    const both = [(current.opened = open(current.opening)), send(config, values)] as const;
    while (stream.writableCorked) stream.uncork();
    const [opened, read] = await Promise.allSettled(both);
    if (opened.status === 'rejected') throw opened.reason;
    if (read.status === 'rejected') throw read.reason;
    return read.value;
  }

  async function end({ opened, hasOnlyRead }: Transaction, config: pg.QueryConfig): Promise<unknown> {
    if (!opened) return NO_ROWS;
    await opened;
    if (!hasOnlyRead || config.text !== 'COMMIT') return send(config);
    // Held back for a moment, so that it can share a packet with the next borrower's first query.
    stream.cork();
    setImmediate(() => stream.uncork());
    send(config.text).catch(() => stream.destroy());
    return NO_ROWS;
  }

  async function query(config: pg.QueryConfig, values?: unknown[]): Promise<unknown> {
    if (config.text === 'BEGIN') {
      if (isPooled()) return send(opening());
      transaction = { opening: opening(), hasOnlyRead: true };
      return NO_ROWS;
    }
    const current = transaction;
    if (!current) return send(config, values);
    if (!ENDS.test(config.text)) return run(current, config, values);
    transaction = null;
    return end(current, config);
  }

  Object.assign(client, { query });
}
