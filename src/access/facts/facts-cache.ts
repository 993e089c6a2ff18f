import { Injectable } from '@nestjs/common';
import { Config } from '../../infra/config/config.js';
import { Database } from '../../infra/database/database.js';
import { internTexts } from '../../infra/text/intern.js';
import { BatchedReads } from './batched-reads.js';
import type { HotelFacts, Person } from './facts.js';
import { FactsReader } from './facts-reader.js';
import { HOTEL_NAMES_KEY, hotelKey, userKey, VersionReader, type Versions } from './version-reader.js';
import { VersionedCache } from './versioned-cache.js';

/** How a request names a hotel. */
export type HotelSelector = `slug:${string}` | `subdomain:${string}`;

/** The facts as they were at some moment after it was opened. One serves one request. */
export interface FreshFacts {
  version(key: string): Promise<string>;
  person(userId: number): Promise<Person | null>;
  hotel(hotelId: number): Promise<HotelFacts | null>;
  hotelBy(selector: HotelSelector): Promise<HotelFacts | null>;
}

function compacted<T extends object>(rows: ReadonlyMap<number, T>): ReadonlyMap<number, T> {
  for (const row of rows.values()) internTexts(row);
  return rows;
}

/** Facts kept in this process and checked against their versions on every request. Use it outside a transaction. */
@Injectable()
export class FactsCache {
  private readonly people: VersionedCache<number, Person | null>;
  private readonly hotels = this.cacheOf(2000, (ids) => this.reader.hotels(ids).then(compacted));
  private readonly selectors = new VersionedCache(5000, (selector: HotelSelector) =>
    this.committed(() => this.find(selector)),
  );

  constructor(
    config: Config,
    private readonly db: Database,
    private readonly reader: FactsReader,
    private readonly versions: VersionReader,
  ) {
    this.people = this.cacheOf(config.cachedPeople, (ids) => reader.people(ids).then(compacted));
  }

  /** Reads at once every version that the request is likely to need; any other is read when it is asked for. */
  async open(
    userId: number | null,
    selectors: readonly HotelSelector[] = [],
    otherKeys: readonly string[] = [],
  ): Promise<FreshFacts> {
    const keys = [...otherKeys];
    if (userId !== null) {
      keys.push(userKey(userId));
      for (const job of this.people.peek(userId)?.jobs ?? []) keys.push(hotelKey(job.hotelId));
    }
    for (const selector of selectors) {
      const hotelId = this.selectors.peek(selector);
      keys.push(HOTEL_NAMES_KEY, ...(hotelId ? [hotelKey(hotelId)] : []));
    }
    return this.checkedAgainst(await this.versions.read(keys));
  }

  /** A cache of rows by id, whose concurrent misses are loaded together. */
  cacheOf<T>(max: number, load: (ids: number[]) => Promise<ReadonlyMap<number, T>>): VersionedCache<number, T | null> {
    const reads = new BatchedReads((ids: number[]) => this.committed(() => load(ids)));
    return new VersionedCache(max, (id: number) => reads.one(id));
  }

  /** Loads in a transaction of its own, so that nothing uncommitted is ever cached. */
  private committed<T>(load: () => PromiseLike<T>): Promise<T> {
    return this.db.detached(() => this.db.acrossHotels(load));
  }

  private checkedAgainst(known: Versions): FreshFacts {
    const version = async (key: string): Promise<string> => known.get(key) ?? (await this.versions.one(key)) ?? '';
    // Not an async function: every request comes here several times, and each promise costs.
    const fresh = <T>(cache: VersionedCache<number, T>, id: number, key: string): Promise<T> => {
      const read = known.get(key);
      return read === undefined ? version(key).then((late) => cache.get(id, late)) : cache.get(id, read);
    };
    const facts: FreshFacts = {
      version,
      person: (id) => fresh(this.people, id, userKey(id)),
      hotel: (id) => fresh(this.hotels, id, hotelKey(id)),
      hotelBy: async (selector) => {
        const id = await this.selectors.get(selector, await version(HOTEL_NAMES_KEY));
        return id === null ? null : facts.hotel(id);
      },
    };
    return facts;
  }

  /** A hotel with no subdomain of its own answers under its slug. */
  private async find(selector: HotelSelector): Promise<number | null> {
    const name = selector.slice(selector.indexOf(':') + 1);
    const hotel = await this.db.client.hotel.findFirst({
      where: selector.startsWith('slug:')
        ? { slug: name }
        : { OR: [{ subdomain: name }, { subdomain: null, slug: name }] },
      orderBy: { subdomain: { sort: 'asc', nulls: 'last' } },
      select: { id: true },
    });
    return hotel?.id ?? null;
  }
}
