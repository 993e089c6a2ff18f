import type { Socket } from 'node:net';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { Config } from '../config/config.js';
import { Log } from '../logging/logger.js';
import { Connection } from './connection.js';

const socketOf = (client: pg.PoolClient): Socket => (client as unknown as pg.Client).connection.stream as Socket;

/**
 * Destroys a borrowed connection that has gone silent. pg's own `query_timeout` would leave it open, to go back
 * into the pool with half a transaction that the next borrower could commit.
 */
function dropWhenSilent(pool: pg.Pool, ms: number): pg.Pool {
  return pool
    .on('connect', (client) => {
      const socket = socketOf(client);
      socket.on('timeout', () =>
        socket.destroy(Object.assign(new Error('The database stopped answering.'), { code: 'ETIMEDOUT' })),
      );
    })
    .on('acquire', (client) => socketOf(client).setTimeout(ms))
    .on('release', (_error, client) => socketOf(client).setTimeout(0));
}

@Injectable()
export class Pools implements OnApplicationShutdown {
  /** Prisma's alone. */
  readonly main: pg.Pool;
  /** For version reads and readiness, which must not queue behind slow requests. It never opens a transaction. */
  readonly quick: pg.Pool;
  readonly statementTimeoutMs: number;

  constructor(config: Config, connection: Connection, log: Log) {
    this.statementTimeoutMs = config.databaseTimeoutSeconds * 1000;
    const open = (limits: pg.PoolConfig): pg.Pool =>
      new pg.Pool({
        connectionString: connection.url,
        application_name: 'keyrack',
        keepAlive: true,
        idleTimeoutMillis: 60_000,
        ...limits,
      }).on('error', (err) => log.pino.warn({ err }, 'an idle database connection was lost'));
    this.main = dropWhenSilent(
      open({ max: config.databasePoolSize, connectionTimeoutMillis: 5000 }),
      this.statementTimeoutMs * 1.5,
    );
    this.quick = open({ max: 2, connectionTimeoutMillis: 3000, query_timeout: 3000 });
  }

  /** Throws unless the database answers. */
  async ping(): Promise<void> {
    await this.quick.query('SELECT 1');
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.main.end(), this.quick.end()]);
  }
}
