import { Injectable } from '@nestjs/common';
import { Database } from '../../infra/database/database.js';
import { AccessLocks, type Locked } from '../access-locks.js';
import { AccessService } from '../access.service.js';
import type { Actor } from '../actor.js';
import { isPlatformUser } from '../facts/facts.js';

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
    return this.enter(caller, () => work({ ...caller, access }));
  }

  change<T>(caller: Actor, work: (actor: Locked<Actor>) => Promise<T>): Promise<T> {
    return this.enter(caller, async () => work(await this.locks.lockPlatform(caller)));
  }

  /** The route has asked for a permission at scope `all`. The check here only catches one that forgot to. */
  enter<T>({ access }: Actor, work: () => Promise<T>): Promise<T> {
    if (!isPlatformUser(access.person)) throw new Error('Only head office works across hotels.');
    return this.db.acrossHotels(work);
  }
}
