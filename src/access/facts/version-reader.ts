import { Injectable } from '@nestjs/common';
import { Pools, type QuickQuery } from '../../infra/database/pools.js';
import { BatchedReads } from './batched-reads.js';

/** A version is cut from the text of all that were read with it, so `intern` one that is to be kept. */
export type Versions = ReadonlyMap<string, string>;

export const userKey = (userId: number): string => `user:${userId}`;
export const hotelKey = (hotelId: number): string => `hotel:${hotelId}`;
export const HOTEL_NAMES_KEY = 'addresses';
export const GROUP_API_KEYS_KEY = 'group_api_keys';

/**
 * What is cached under a version may be a little newer than it, and a failover or a restore may undo just that much.
 * So a version counts only for the server and the table that it was read from. A replica, which may lag, gives none.
 */
const READ_VERSIONS: QuickQuery = {
  name: 'keyrack-versions',
  // One row of text, since a row for each key costs twice as much. No key or version has a comma.
  sql: (keys) => `
    SELECT string_agg(key || ',' || version, ',') AS pairs,
      concat(' ', min(tableoid), ' ', extract(epoch FROM pg_postmaster_start_time())) AS origin
    FROM access_versions WHERE key = ANY(${keys}) AND NOT (SELECT pg_is_in_recovery())`,
};

/** Reads the versions that triggers keep. A key that has none yet reads as ''. */
@Injectable()
export class VersionReader extends BatchedReads<string, string> {
  constructor(pools: Pools) {
    super(async (keys) => {
      const [row] = await pools.read<{ pairs: string | null; origin: string }>(READ_VERSIONS, keys);
      const pairs = row?.pairs?.split(',') ?? [];
      const versions = new Map<string, string>();
      for (let at = 0; at < pairs.length; at += 2) versions.set(`${pairs[at]}`, `${pairs[at + 1]}${row?.origin}`);
      if (versions.size === keys.length) return versions;
      for (const key of keys) if (!versions.has(key)) versions.set(key, '');
      return versions;
    });
  }
}
