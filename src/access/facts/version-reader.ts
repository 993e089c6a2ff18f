import { Injectable } from '@nestjs/common';
import { Pools } from '../../infra/database/pools.js';
import { BatchedReads } from './batched-reads.js';

export type Versions = ReadonlyMap<string, string>;

export const userKey = (userId: number): string => `user:${userId}`;
export const hotelKey = (hotelId: number): string => `hotel:${hotelId}`;
export const HOTEL_NAMES_KEY = 'addresses';

/** Reads the versions that triggers keep. A key that has none yet reads as ''. */
@Injectable()
export class VersionReader extends BatchedReads<string, string> {
  constructor(pools: Pools) {
    super(async (keys) => {
      const { rows } = await pools.quick.query<[string, string]>({
        name: 'read-versions',
        text: 'SELECT key, version FROM access_versions WHERE key = ANY($1)',
        values: [keys],
        rowMode: 'array',
      });
      const versions = new Map(rows);
      for (const key of keys) if (!versions.has(key)) versions.set(key, '');
      return versions;
    });
  }
}
