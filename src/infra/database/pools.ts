import type { Socket } from 'node:net';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { Config } from '../config/config.js';
import { Log } from '../logging/logger.js';
import { Connection, QUICK_POOL_SIZE } from './connection.js';
import { databaseFault } from './database-fault.js';
import { DriverClient, driverConfig, readUrl } from './driver.js';
import { PoolShares } from './pool-shares.js';
import { beginSql, isBehindPooler, READ_WRITE, readAlone, settleSession, type Timeouts } from './session-settings.js';

/** Frees the locks of an instance that vanished without closing its connections. */
const ABANDONED_AFTER_MS = 30_000;
const SETTLE_TIMEOUT_MS = 5000;

/** A query that runs outside any transaction, and whose one parameter is a list of texts. */
export interface QuickQuery {
  name: string;
  sql: (list: string) => string;
}

const silence = (): Error => Object.assign(new Error('The database stopped answering.'), { code: 'ETIMEDOUT' });

const socketOf = (client: pg.PoolClient): Socket => (client as unknown as pg.Client).connection.stream as Socket;

/**
 * Destroys a borrowed connection that has gone silent. pg's own `query_timeout` would leave it open, to go back
 * into the pool with half a transaction that the next borrower could commit.
 */
function dropWhenSilent(pool: pg.Pool, ms: number): pg.Pool {
  return pool
    .on('connect', (client) => {
      const socket = socketOf(client);
      socket.on('timeout', () => socket.destroy(silence()));
    })
    .on('acquire', (client) => socketOf(client).setTimeout(ms))
    .on('release', (_error, client) => socketOf(client).setTimeout(0));
}

@Injectable()
export class Pools implements OnApplicationShutdown {
  /** Prisma's alone. */
  readonly main: pg.Pool;
  readonly shares: PoolShares;
  /** For version reads and readiness, which must not queue behind slow requests. */
  private readonly quick: pg.Pool;
  /** Behind a pooler nothing stays on a connection: each transaction carries its settings, and none prepares a statement. */
  isPooled: boolean;
  readonly timeouts: Timeouts;
  private readonly pooledBegin: string;

  constructor(
    config: Config,
    connection: Connection,
    private readonly log: Log,
  ) {
    const url = readUrl(connection.url);
    this.isPooled = url.isPooled;
    this.timeouts = { statement: config.databaseTimeoutSeconds * 1000, idleInTransaction: ABANDONED_AFTER_MS };
    this.pooledBegin = beginSql(READ_WRITE, this.timeouts);
    const open = (connectTimeoutMs: number, limits: pg.PoolConfig): pg.Pool =>
      new pg.Pool({
        ...driverConfig(url, connectTimeoutMs),
        Client: DriverClient,
        // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, whatever its types say
        onConnect: (client) => this.settle(client as DriverClient),
        idleTimeoutMillis: 60_000,
        ...limits,
      }).on('error', (err) => log.pino.warn({ err }, 'an idle database connection was lost'));
    this.main = dropWhenSilent(open(5000, { max: config.databasePoolSize }), this.timeouts.statement * 1.5);
    this.shares = new PoolShares(config.databasePoolSize, this.timeouts.statement);
    this.quick = open(3000, { max: QUICK_POOL_SIZE, connectionTimeoutMillis: 3000, query_timeout: 3000 });
  }

  /** What opens a transaction on the main pool. */
  get begin(): string {
    return this.isPooled ? this.pooledBegin : `BEGIN ${READ_WRITE}`;
  }

  /** One round trip, with or without a pooler. */
  async read<Row extends pg.QueryResultRow>(query: QuickQuery, list: string[]): Promise<Row[]> {
    if (this.isPooled)
      return readAlone(this.quick, this.timeouts, query.sql(`ARRAY[${list.map(pg.escapeLiteral).join()}]::text[]`));
    try {
      return (await this.quick.query<Row>({ name: query.name, text: query.sql('$1'), values: [list] })).rows;
    } catch (error) {
      if (this.revealsPooler(error)) return this.read(query, list);
      throw error;
    }
  }

  /** Throws unless the database answers, and would take a write. */
  async ping(): Promise<void> {
    await this.quick.query(`${this.begin}; COMMIT`);
  }

  /** Whether this error comes of a pooler that went unnoticed. If so, the next try will allow for it. */
  revealsPooler(error: unknown): boolean {
    if (databaseFault(error) !== 'lost_statement') return false;
    this.noticePooler();
    return true;
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.main.end(), this.quick.end()]);
  }

  private async settle(client: DriverClient): Promise<void> {
    if (this.isPooled) return;
    // The pool's own time limit has ended by now, and the borrower's has not begun.
    const limit = setTimeout(() => client.connection.stream.destroy(silence()), SETTLE_TIMEOUT_MS);
    try {
      if (await isBehindPooler(client, this.timeouts)) this.noticePooler();
      else await settleSession(client, this.timeouts);
    } finally {
      clearTimeout(limit);
    }
  }

  private noticePooler(): void {
    if (!this.isPooled) this.log.pino.warn('a pooler stands before the database: add pgbouncer=true to DATABASE_URL');
    this.isPooled = true;
  }
}
