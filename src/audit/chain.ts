import type { DataKeys } from '../infra/crypto/data-keys.js';

/** Every stored column that an entry's hash covers. */
export interface ChainedFields {
  hotelId: number | null;
  sequence: number;
  at: Date;
  action: string;
  actorId: number | null;
  actorName: string;
  terminalName: string | null;
  targetType: string | null;
  targetId: number | null;
  targetName: string | null;
  before?: unknown;
  after?: unknown;
  ip: string | null;
  requestId: string | null;
  keyVersion: number;
}

/** What the first entry of a chain follows. */
export const CHAIN_START = '';

/** jsonb keeps no order of keys, so the hash must not depend on one. */
function sortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Stored trails depend on this format: a change to it needs a way to tell old entries from new. */
export function entryHash(keys: DataKeys, previousHash: string, entry: ChainedFields): string {
  const { hotelId, sequence, at, action, actorId, actorName, terminalName, targetType, targetId, targetName } = entry;
  const content = [hotelId, sequence, at, action, actorId, actorName, terminalName, targetType, targetId, targetName];
  const text = JSON.stringify(
    [previousHash, ...content, entry.before ?? null, entry.after ?? null, entry.ip, entry.requestId],
    sortedKeys,
  );
  return keys.hash('audit-chain', text, entry.keyVersion);
}
