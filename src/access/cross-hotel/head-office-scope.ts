import { Injectable } from '@nestjs/common';
import { Database } from '../../infra/database/database.js';
import { AccessLocks, type Locked } from '../access-locks.js';
import { AccessService } from '../access.service.js';
import type { Actor } from '../actor.js';

/** Opens head office's transactions. In them the caller acts outside any hotel, whichever one they signed in to. */
@Injectable()
export class HeadOfficeScope {
  constructor(
    private readonly db: Database,
    private readonly access: AccessService,
    private readonly locks: AccessLocks,
  ) {}

  read<T>(caller: Actor, work: (viewer: Actor) => Promise<T>): Promise<T> {
    const access = this.access.resolveStaffNavigation(caller.access.person, null);
    return this.db.acrossHotels(() => work({ ...caller, access }));
  }

  change<T>(caller: Actor, work: (actor: Locked<Actor>) => Promise<T>): Promise<T> {
    return this.db.acrossHotels(async () => work(await this.locks.lockPlatform(caller)));
  }
}
