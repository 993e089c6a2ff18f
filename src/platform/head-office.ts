import { Injectable } from '@nestjs/common';
import { AccessService } from '../access/access.service.js';
import type { Actor } from '../access/actor.js';
import { Authority, type Locked } from '../access/authority.service.js';
import { Database } from '../database/database.js';

/** Opens head office's transactions. In them the caller acts outside any hotel, whichever one they signed in to. */
@Injectable()
export class HeadOffice {
  constructor(
    private readonly db: Database,
    private readonly access: AccessService,
    private readonly authority: Authority,
  ) {}

  read<T>(caller: Actor, work: (viewer: Actor) => Promise<T>): Promise<T> {
    const access = this.access.resolveStaffNavigation(caller.access.person, null);
    return this.db.acrossHotels(() => work({ ...caller, access }));
  }

  change<T>(caller: Actor, work: (actor: Locked<Actor>) => Promise<T>): Promise<T> {
    return this.db.acrossHotels(async () => work(await this.authority.lockPlatform(caller)));
  }
}
