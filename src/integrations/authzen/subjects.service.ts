import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { AccessService } from '../../access/access.service.js';
import { Catalog } from '../../access/catalog/catalog.js';
import { NOBODY, type Person } from '../../access/facts/facts.js';
import { EMPLOYED } from '../../access/facts/facts-reader.js';
import { userKey } from '../../access/facts/version-reader.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { FULL_REACH, limitsOf } from '../../access/rules/login-limits.js';
import { workplacesOf } from '../../auth/guard/request-hotel.js';
import { Database } from '../../infra/database/database.js';
import { HEAD_OFFICE } from '../../permissions/explain/who-can.service.js';
import { loginKey } from '../../users/login-key.js';
import type { KeyContext } from '../api-keys/key-check.service.js';
import type { AuthzenEntity } from './authzen.dto.js';

export const USER = 'user';
const ANONYMOUS = 'anonymous';

/** Finds the people whom a key asks about. */
@Injectable()
export class SubjectsService {
  /** Only a guess: a name can pass to someone else, so it is checked against the fresh person on every use. */
  private readonly userIds = new LRUCache<string, number>({ max: 20_000 });

  constructor(
    private readonly db: Database,
    private readonly catalog: Catalog,
    private readonly access: AccessService,
  ) {}

  likelyVersionKeys(hotelId: number, usernames: readonly string[]): string[] {
    const ids = usernames.map((username) => this.userIds.peek(`${hotelId}:${loginKey(username)}`));
    return ids.filter((id) => id !== undefined).map(userKey);
  }

  /** A name that nobody has gets what anyone may do with no login. Null for a type of subject that is not known. */
  async accessOf(key: KeyContext, { type, id }: AuthzenEntity): Promise<HotelAccess | null> {
    if (type !== USER && type !== ANONYMOUS) return null;
    const person = type === USER ? await this.find(key, loginKey(id)) : null;
    if (!person) return this.access.resolveStaffNavigation(NOBODY, key.hotel);
    // No login of theirs would get further than this.
    const limits = limitsOf(FULL_REACH, person, await workplacesOf(key.facts, person));
    return this.access.resolveWithin(person, key.hotel, limits);
  }

  private async find({ hotel, facts }: KeyContext, name: string): Promise<Person | null> {
    const ifNamed = (person: Person | null): Person | null =>
      person && loginKey(person.username) === name ? person : null;
    const entry = `${hotel.id}:${name}`;
    const guess = this.userIds.get(entry);
    const known = guess === undefined ? null : ifNamed(await facts.person(guess));
    if (known) return known;

    const userId = await this.lookUp(hotel.id, name);
    this.userIds.set(entry, userId);
    return userId === undefined ? null : ifNamed(await facts.person(userId));
  }

  /** Outsiders are not found at all, and so take no more or less time than nobody, unless every user holds something. */
  private async lookUp(hotelId: number, name: string): Promise<number | undefined> {
    const insiders = { OR: [{ jobs: { some: { hotelId, ...EMPLOYED } } }, ...HEAD_OFFICE] };
    const user = { usernameKey: name, ...(this.catalog.everyUserPermits.length === 0 && insiders) };
    const login = await this.db.inHotel(hotelId, () =>
      this.db.client.loginName.findFirst({ where: { key: name, user } }),
    );
    return login?.userId;
  }
}
