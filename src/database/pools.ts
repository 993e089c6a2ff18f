import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { Config } from '../config/config.js';
import { Log } from '../http/logger.js';
import { Connection } from './connection.js';

export const STATEMENT_TIMEOUT_MS = 15_000;

@Injectable()
export class Pools implements OnApplicationShutdown {
  readonly main: pg.Pool;
  /** For version reads and readiness, which must not queue behind slow requests. */
  readonly quick: pg.Pool;

  constructor(config: Config, connection: Connection, log: Log) {
    const open = (limits: pg.PoolConfig): pg.Pool =>
      new pg.Pool({ connectionString: connection.url, application_name: 'keyrack', keepAlive: true, ...limits }).on(
        'error',
        (err) => log.pino.warn({ err }, 'an idle database connection was lost'),
      );
    this.main = open({
      max: config.databasePoolSize,
      connectionTimeoutMillis: 5000,
      query_timeout: STATEMENT_TIMEOUT_MS + 2000,
    });
    this.quick = open({ max: 2, connectionTimeoutMillis: 3000, query_timeout: 3000 });
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.main.end(), this.quick.end()]);
  }
}
