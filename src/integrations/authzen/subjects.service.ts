import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { AccessService } from '../../access/access.service.js';
import { Catalog } from '../../access/catalog/catalog.js';
import type { Scope } from '../../access/catalog/permit.js';
import { jobIn, NOBODY, type Person } from '../../access/facts/facts.js';
import { AT_HEAD_OFFICE, EMPLOYED } from '../../access/facts/facts-reader.js';
import { userKey } from '../../access/facts/version-reader.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { FULL_REACH, limitsOf } from '../../access/rules/login-limits.js';
import { workplacesOf } from '../../auth/guard/request-hotel.js';
import { Database } from '../../infra/database/database.js';
import { lookAlike } from '../../infra/text/likeness.js';
import { loginKey } from '../../users/login-key.js';
import { LoginNamesService } from '../../users/login-names.service.js';
import type { AuthzenEntity } from './authzen.dto.js';
import { ownerOf } from './evaluate.js';
import type { KeyInHotel } from './question-hotel.js';

export const USER = 'user';
const ANONYMOUS = 'anonymous';

const isSpelled = ({ username }: Person, name: string): boolean =>
  username === name || loginKey(username) === loginKey(name);

/** The group's keys share one set of guesses, under no hotel. */
const guessEntry = (keyHotelId: number | null, name: string): string => `${keyHotelId}:${loginKey(name)}`;

/** Finds the people whom a key asks about. */
@Injectable()
export class SubjectsService {
  /** Only a guess: a name can pass to someone else, so it is checked against the fresh person on every use. */
  private readonly userIds = new LRUCache<string, number>({ max: 20_000 });

  constructor(
    private readonly db: Database,
    private readonly catalog: Catalog,
    private readonly access: AccessService,
    private readonly names: LoginNamesService,
  ) {}

  likelyVersionKeys(keyHotelId: number | null, usernames: readonly string[]): string[] {
    const ids = usernames.map((username) => this.userIds.peek(guessEntry(keyHotelId, username)));
    return ids.filter((id) => id !== undefined).map(userKey);
  }

  /** A name that nobody has gets what anyone may do with no login. Null for a type of subject that is not known. */
  async accessOf(key: KeyInHotel, { type, id }: AuthzenEntity): Promise<HotelAccess | null> {
    if (type !== USER && type !== ANONYMOUS) return null;
    const person = type === USER ? await this.find(key, id) : null;
    if (!person) return this.access.resolveStaffNavigation(NOBODY, key.hotel);
    // No login of theirs would get further than this.
    const limits = limitsOf(FULL_REACH, person, await workplacesOf(key.facts, person));
    return this.access.resolveWithin(person, key.hotel, limits);
  }

  /** The narrowest scope at which this person reaches the resource. */
  async scopeFor(key: KeyInHotel, { person, job, permissions }: HotelAccess, resource: AuthzenEntity): Promise<Scope> {
    const owner = ownerOf(resource);
    if (owner !== null && (await this.isCalled(key, person, owner))) return 'own';
    if (!job?.departmentId || ![...permissions.values()].includes('department')) return 'assigned';
    return (await this.departmentOf(key, resource)) === job.departmentId ? 'department' : 'assigned';
  }

  /** Its owner's or, if it has no owner, the one that it names. */
  async departmentOf(key: KeyInHotel, resource: AuthzenEntity): Promise<number | null> {
    const name = ownerOf(resource);
    if (name === null)
      return key.hotel.departments.find(({ slug }) => slug === resource.properties?.department)?.id ?? null;
    const owner = await this.find(key, name);
    return (owner && jobIn(owner, key.hotel)?.departmentId) ?? null;
  }

  /** Also under a spelling that only looks like their username. */
  private async isCalled({ hotel }: KeyInHotel, person: Person, name: string): Promise<boolean> {
    if (isSpelled(person, name)) return true;
    return lookAlike(person.username, name) && (await this.lookUp(hotel.id, name)) === person.id;
  }

  /** Only the database can say that a name which merely looks like someone's is nobody else's. */
  private async find({ ownHotel, hotel, facts }: KeyInHotel, name: string): Promise<Person | null> {
    const entry = guessEntry(ownHotel?.id ?? null, name);
    const guess = this.userIds.get(entry);
    const known = guess === undefined ? null : await facts.person(guess);
    if (known && isSpelled(known, name)) return known;

    const userId = await this.lookUp(hotel.id, name);
    this.userIds.set(entry, userId);
    const person = userId === undefined ? null : await facts.person(userId);
    // The name may be their email, which is no subject's id.
    return person && (isSpelled(person, name) || lookAlike(person.username, name)) ? person : null;
  }

  /** Outsiders are not found at all, and so take no more or less time than nobody, unless every user holds something. */
  private lookUp(hotelId: number, name: string): Promise<number | undefined> {
    const insiders = { OR: [{ jobs: { some: { hotelId, ...EMPLOYED } } }, AT_HEAD_OFFICE] };
    return this.db.inHotel(hotelId, async () => {
      const id = (await this.names.ownerOf(name)) ?? 0;
      const where = { id, ...(this.catalog.everyUserPermits.length === 0 && insiders) };
      return (await this.db.client.user.findFirst({ where, select: { id: true } }))?.id;
    });
  }
}
