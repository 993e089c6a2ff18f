import type { DataKeys } from '../../infra/crypto/data-keys.js';
import { CHAIN_START, entryHash, type ChainedFields } from '../chain.js';
import type { AuditVerdict, BrokenEntry } from './trail.dto.js';

type StoredEntry = ChainedFields & { id: number; hash: string };

interface Link {
  sequence: number;
  hash: string;
}

const BREAKS: Record<BrokenEntry['reason'], string> = {
  altered: 'is not as it was written, or the data key of its version has been replaced',
  missing: 'has been removed',
  out_of_place: 'does not belong where it stands',
  truncated: 'and all after it, up to the head that you kept, have been removed',
  replaced: 'is not the one whose head you kept: the trail has been rewritten, or the head is of another trail',
};

function parseHead(head: string): Link {
  const [sequence, hash = ''] = head.split(':');
  return { sequence: Number(sequence), hash };
}

/** Follows one chain from its first entry, as far as the first break. */
export async function checkChain(
  keys: DataKeys,
  entries: AsyncIterable<StoredEntry>,
  keptHead?: string,
): Promise<AuditVerdict> {
  const kept = keptHead === undefined ? null : parseHead(keptHead);
  const missingKeys = new Set<number>();
  let last: Link = { sequence: 0, hash: CHAIN_START };
  let checked = 0;

  const breakAt = (entry: StoredEntry): BrokenEntry | null => {
    const { id, sequence, hash, keyVersion } = entry;
    const expected = last.sequence + 1;
    if (sequence > expected) return { sequence: expected, id: null, reason: 'missing' };
    if (sequence < expected) return { sequence, id, reason: 'out_of_place' };
    if (keys.has(keyVersion) && entryHash(keys, last.hash, entry) !== hash) return { sequence, id, reason: 'altered' };
    return sequence === kept?.sequence && hash !== kept.hash ? { sequence, id, reason: 'replaced' } : null;
  };

  let broken: BrokenEntry | null = null;
  for await (const entry of entries) {
    broken = breakAt(entry);
    if (broken) break;
    // An entry whose key is gone proves nothing, but those after it can still be checked.
    if (keys.has(entry.keyVersion)) checked += 1;
    else missingKeys.add(entry.keyVersion);
    last = entry;
  }
  if (kept && kept.sequence > last.sequence) broken ??= { sequence: last.sequence + 1, id: null, reason: 'truncated' };

  return {
    valid: !broken && missingKeys.size === 0,
    head: broken || last.sequence === 0 ? null : `${last.sequence}:${last.hash}`,
    checked,
    first_broken: broken,
    missing_keys: [...missingKeys],
    detail: inWords(broken, [...missingKeys], checked, last.sequence),
  };
}

function inWords(broken: BrokenEntry | null, missingKeys: number[], checked: number, length: number): string {
  if (broken) return `Entry ${broken.sequence} ${BREAKS[broken.reason]}.`;
  if (missingKeys.length > 0) {
    const versions = missingKeys.join(' or ');
    return `${length - checked} of ${length} entries cannot be checked: KEYRACK_DATA_KEYS has no key of version ${versions}.`;
  }
  if (length === 0) return 'The trail is empty.';
  return length === 1 ? 'The one entry is intact.' : `All ${length} entries are intact.`;
}
