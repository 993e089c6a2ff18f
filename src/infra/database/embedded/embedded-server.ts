import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { tryPort } from '../../config/free-port.js';
import { OperatorError } from '../../config/operator-error.js';
import { hasCode, messageOf } from '../../config/system-error.js';
import { DriverClient, driverConfig, readUrl } from '../driver.js';
import { NO_TIMEOUTS, settleSession } from '../session-settings.js';
import { Cluster, LOOPBACK } from './cluster.js';
import { prepareHome } from './home.js';

const DATABASE = 'keyrack';
const LEASE_LOCK = 72707370;
const ATTEMPTS = 20;
const RETRY_MS = 250;

interface Lease {
  client: pg.Client;
  port: number;
}

/**
 * The PostgreSQL of one data directory, shared by every process that opens it. Each holds a shared advisory lock,
 * which even kill -9 lets go of, and the last to leave stops the server.
 */
export class EmbeddedServer {
  private isClosed = false;
  private revival: Promise<void> | undefined;

  private constructor(
    readonly home: string,
    private readonly cluster: Cluster,
    private readonly settings: Record<string, string>,
    private lease: Lease,
  ) {
    this.watch();
  }

  /** `settings` are PostgreSQL's own, and count only if this call is the one that starts it. */
  static async open(dataDir: string, settings: Record<string, string> = {}): Promise<EmbeddedServer> {
    try {
      const home = await prepareHome(dataDir);
      const cluster = await Cluster.prepare(home);
      const server = new EmbeddedServer(home, cluster, settings, await takeLeasePatiently(cluster, settings));
      await server.ensureDatabase();
      return server;
    } catch (error) {
      if (!hasCode(error, 'EACCES', 'EPERM', 'EROFS', 'ENOSPC', 'ENOENT')) throw error;
      throw new OperatorError(`Cannot use the data directory ${dataDir}: ${messageOf(error)}.`);
    }
  }

  get url(): string {
    return this.cluster.url(this.lease.port, DATABASE);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.revival;
    const { client } = this.lease;
    try {
      if (await isLastToLeave(client)) await this.cluster.stop();
    } finally {
      await client.end();
    }
  }

  private async ensureDatabase(): Promise<void> {
    const { client } = this.lease;
    const { rowCount } = await client.query('SELECT FROM pg_database WHERE datname = $1', [DATABASE]);
    if (rowCount) return;
    await client.query(`CREATE DATABASE ${DATABASE}`).catch((error: unknown) => {
      const rivalWasFirst = hasCode(error, '42P04', '23505');
      if (!rivalWasFirst) throw error;
    });
  }

  private watch(): void {
    this.lease.client.once('end', () => {
      this.revival = this.revive();
    });
  }

  /** Brings a crashed server back, on the port that the application's pool knows. */
  private async revive(): Promise<void> {
    while (!this.isClosed) {
      try {
        this.lease = await takeLease(this.cluster, this.settings, this.lease.port);
        return this.watch();
      } catch {
        await sleep(4 * RETRY_MS);
      }
    }
  }
}

/** A try can fail while another process starts or stops the server, or while a crashed one's backends leave. */
async function takeLeasePatiently(cluster: Cluster, settings: Record<string, string>): Promise<Lease> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await takeLease(cluster, settings, await tryPort(LOOPBACK, 0));
    } catch (error) {
      if (attempt === ATTEMPTS) {
        throw error instanceof OperatorError
          ? error
          : new OperatorError(`Cannot connect to the embedded PostgreSQL: ${messageOf(error)}.`);
      }
      await sleep(RETRY_MS);
    }
  }
}

async function takeLease(cluster: Cluster, settings: Record<string, string>, portToStartOn: number): Promise<Lease> {
  if (!(await cluster.runningPort())) await cluster.launch(portToStartOn, settings);
  const port = await cluster.runningPort();
  if (!port) throw await cluster.failure();

  const client = new DriverClient(driverConfig(readUrl(cluster.url(port, 'postgres')), 10_000));
  try {
    await client.connect();
    await settleSession(client, NO_TIMEOUTS);
    await client.query('SELECT pg_advisory_lock_shared($1)', [LEASE_LOCK]);
    return { client, port };
  } catch (error) {
    await client.end();
    throw error;
  }
}

/** The exclusive lock is then held until the server is down, so a newcomer waits and starts it afresh. */
async function isLastToLeave(client: pg.Client): Promise<boolean> {
  try {
    await client.query('SELECT pg_advisory_unlock_shared($1)', [LEASE_LOCK]);
    const { rows } = await client.query<{ alone: boolean }>('SELECT pg_try_advisory_lock($1) AS alone', [LEASE_LOCK]);
    return rows[0]?.alone ?? false;
  } catch {
    // The server is gone already.
    return false;
  }
}
