import { Injectable } from '@nestjs/common';
import { Pools } from '../../database/pools.js';

export type Versions = ReadonlyMap<string, string>;

export const userKey = (userId: number): string => `user:${userId}`;
export const hotelKey = (hotelId: number): string => `hotel:${hotelId}`;
export const ADDRESSES_KEY = 'addresses';

interface Batch {
  keys: Set<string>;
  versions: Promise<Versions>;
}

/**
 * Reads the versions that triggers keep, merging concurrent requests into one query.
 * A caller only ever joins a query that has not been sent yet, so its answer is never older than its request.
 */
@Injectable()
export class VersionReader {
  private waiting: Batch | null = null;
  private lastQuery: Promise<unknown> = Promise.resolve();

  constructor(private readonly pools: Pools) {}

  /** The answer has every key that was asked for, and may have others. */
  read(keys: Iterable<string>): Promise<Versions> {
    const batch = (this.waiting ??= this.nextBatch());
    for (const key of keys) batch.keys.add(key);
    return batch.versions;
  }

  private nextBatch(): Batch {
    const keys = new Set<string>();
    const versions = this.lastQuery
      .then(() => new Promise((resolve) => setImmediate(resolve)))
      .then(() => {
        this.waiting = null;
        return this.query([...keys]);
      });
    this.lastQuery = versions.catch(() => undefined);
    return { keys, versions };
  }

  private async query(keys: string[]): Promise<Versions> {
    const { rows } = await this.pools.quick.query<[string, string]>({
      name: 'read-versions',
      text: 'SELECT key, version FROM access_versions WHERE key = ANY($1)',
      values: [keys],
      rowMode: 'array',
    });
    return new Map([...keys.map((key): [string, string] => [key, '']), ...rows]);
  }
}
