import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import type { Session } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { Log } from '../../infra/logging/logger.js';
import { SessionStore } from './session-store.js';

export type LastUse = Pick<Session, 'id' | 'lastSeenAt'>;

const GATHER_MS = 500;

/** Writes down the uses of logins that no request need wait for, many in one statement. */
@Injectable()
export class SightingsService implements BeforeApplicationShutdown {
  private gathered = new Map<number, Date>();
  private timer?: NodeJS.Timeout;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly db: Database,
    private readonly store: SessionStore,
    private readonly log: Log,
  ) {}

  /** `login` is a cached copy, which is brought up to date at once. */
  add(login: LastUse, at: Date): void {
    login.lastSeenAt = at;
    this.gather(login.id, at);
  }

  /** Resolves when all that was added has been tried. */
  flush(): Promise<void> {
    const uses = this.gathered;
    if (uses.size === 0) return this.writing;
    clearTimeout(this.timer);
    this.gathered = new Map();
    return (this.writing = this.writing
      .then(() => this.write(uses))
      .catch((err: unknown) => this.log.pino.warn({ err }, 'the last use of logins could not be noted')));
  }

  beforeApplicationShutdown(): Promise<void> {
    return this.flush();
  }

  private gather(id: number, at: Date): void {
    if (this.gathered.size === 0) this.timer = setTimeout(() => void this.flush(), GATHER_MS).unref();
    this.gathered.set(id, at);
  }

  private async write(uses: Map<number, Date>): Promise<void> {
    const busy = await this.db.detached(() => this.store.noteSeen(uses));
    for (const [id, at] of uses) if (busy.has(id) && !this.gathered.has(id)) this.gather(id, at);
  }
}
