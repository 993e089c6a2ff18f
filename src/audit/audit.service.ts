import { Injectable } from '@nestjs/common';
import type { Actor, Origin } from '../access/actor.js';
import type { Person } from '../access/facts/facts.js';
import type { Prisma } from '../generated/prisma/client.js';
import { DataKeys } from '../infra/crypto/data-keys.js';
import { insertRows } from '../infra/database/bulk-write.js';
import { Database, type Transaction } from '../infra/database/database.js';
import type { AuditAction } from './actions.js';
import { CHAIN_START, entryHash, type Link } from './chain.js';
import { type ChainPlace, lastEntries } from './chain-queries.js';
import { inChain } from './chain-scope.js';

export interface AuditTarget {
  type: string;
  id: number | null;
  name: string;
}

export interface AuditEvent {
  action: AuditAction;
  target?: AuditTarget;
  /** Plain JSON in the API's own field names. Never a secret. */
  before?: object;
  after?: object;
  /** The actor's hotel if left out. Null is the platform's own chain. */
  hotelId?: number | null;
}

/** Runs in the transaction that has just added entries after each of these places, under their chains' locks. */
export type AppendListener = (formerEnds: ChainPlace[]) => Promise<void>;

interface Pending {
  origin: Origin;
  event: AuditEvent;
}

export function userTarget({ id, username }: { id: number; username: string }): AuditTarget {
  return { type: 'user', id, name: username };
}

/** The `before` and `after` of just the fields that differ, or null if none does. */
export function changedFields<T extends object>(before: T, after: T): { before: Partial<T>; after: Partial<T> } | null {
  const keys = (Object.keys(after) as (keyof T)[]).filter(
    (key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]),
  );
  const pick = (from: T): Partial<T> => Object.fromEntries(keys.map((key) => [key, from[key]])) as Partial<T>;
  return keys.length > 0 ? { before: pick(before), after: pick(after) } : null;
}

@Injectable()
export class AuditService {
  private readonly pending = new WeakMap<Transaction, Map<number | null, Pending[]>>();
  private readonly listeners: AppendListener[] = [];

  constructor(
    private readonly db: Database,
    private readonly keys: DataKeys,
  ) {}

  /** Written as the open transaction's last step, so the chain is locked only briefly, and commits with the change. */
  record(origin: Origin | Actor, event: AuditEvent): void {
    const actorsHotel = 'access' in origin ? origin.access.hotel?.id : undefined;
    const hotelId = event.hotelId === undefined ? (actorsHotel ?? null) : event.hotelId;
    const chains = this.chainsOf(this.db.openTransaction);
    const entries = chains.get(hotelId) ?? [];
    entries.push({ origin, event });
    chains.set(hotelId, entries);
  }

  /** For what concerns a whole account: each hotel where the person has a job sees it, or else the platform. */
  recordForUser(origin: Origin, person: Person, event: Omit<AuditEvent, 'target' | 'hotelId'>): void {
    for (const { id, hotelId } of person.jobs) {
      this.record(origin, { ...event, hotelId, target: { type: 'staff', id, name: person.username } });
    }
    if (person.jobs.length === 0 || person.isSuperuser || person.platformRoles.length > 0) {
      this.record(origin, { ...event, hotelId: null, target: userTarget(person) });
    }
  }

  onAppend(listener: AppendListener): void {
    this.listeners.push(listener);
  }

  /** A chain's last entry. Call it in that chain's scope. */
  async headOf(hotelId: number | null): Promise<Link> {
    const last = await this.db.client.auditEntry.findFirst({
      where: { hotelId },
      // Ordering by the hotel too lets PostgreSQL use the index where the hotel is null.
      orderBy: [{ hotelId: 'desc' }, { sequence: 'desc' }],
      select: { sequence: true, hash: true },
    });
    return last ?? { sequence: 0, hash: CHAIN_START };
  }

  private chainsOf(transaction: Transaction): Map<number | null, Pending[]> {
    const known = this.pending.get(transaction);
    if (known) return known;
    // A draft's entries are appended with those of its finish, since undo knows one call's entries by their time.
    const drafted = transaction.draft && this.pending.get(transaction.draft);
    const chains = new Map([...(drafted ?? [])].map(([hotelId, entries]) => [hotelId, [...entries]]));
    this.pending.set(transaction, chains);
    if (!drafted) transaction.beforeCommit.push(() => this.appendPending());
    return chains;
  }

  private appendPending(): Promise<void> {
    const chains = this.chainsOf(this.db.openTransaction);
    const hotelIds = [...chains.keys()].sort((a, b) => (a ?? 0) - (b ?? 0));
    const scope = hotelIds.length === 1 ? (hotelIds[0] ?? null) : null;
    return inChain(this.db, scope, () => this.append(hotelIds, chains));
  }

  /** All chains at once, since a sign-in waits for its hotel's from the moment that it is locked until the commit. */
  private async append(hotelIds: (number | null)[], chains: Map<number | null, Pending[]>): Promise<void> {
    await this.db.lockAll(hotelIds.map((id) => ({ space: 'audit_chain', id: id ?? 0, mode: 'exclusive' })));
    const heads = await this.headsOf(hotelIds);
    const formerEnds = hotelIds.map((hotelId) => ({ hotelId, sequence: heads.get(hotelId)?.sequence ?? 0 }));
    const entries = hotelIds.flatMap((hotelId) => (chains.get(hotelId) ?? []).map((entry) => ({ ...entry, hotelId })));
    const at = new Date();
    for await (const batch of this.db.batchesGivingWay(entries)) {
      const data = batch.map(
        ({ hotelId, origin, event: { action, target, before, after } }): Prisma.AuditEntryCreateManyInput => {
          const last = heads.get(hotelId) ?? { sequence: 0, hash: CHAIN_START };
          const fields = {
            hotelId,
            sequence: last.sequence + 1,
            at,
            action,
            actorId: origin.userId,
            actorName: origin.username,
            terminalName: origin.terminalName,
            targetType: target?.type ?? null,
            targetId: target?.id ?? null,
            targetName: target?.name ?? null,
            before: asStored(before),
            after: asStored(after),
            ip: origin.ip,
            requestId: origin.requestId,
            keyVersion: this.keys.currentVersion,
          };
          const hash = entryHash(this.keys, last.hash, fields);
          heads.set(hotelId, { sequence: fields.sequence, hash });
          return { ...fields, hash };
        },
      );
      await insertRows(this.db.client, 'audit_entries', data);
    }
    for (const listener of this.listeners) await listener(formerEnds);
  }

  private async headsOf(hotelIds: (number | null)[]): Promise<Map<number | null, Link>> {
    const [ofHotels, heads] = [hotelIds.filter((id) => id !== null), new Map<number | null, Link>()];
    if (hotelIds.includes(null)) heads.set(null, await this.headOf(null));
    for (const last of ofHotels.length > 0 ? await lastEntries(this.db.client, ofHotels) : [])
      heads.set(last.hotelId, last);
    return heads;
  }
}

/** What is hashed must be exactly what will be read back, with dates and decimals already text. */
function asStored(value: object | undefined): Prisma.InputJsonObject | undefined {
  return value && (JSON.parse(JSON.stringify(value)) as Prisma.InputJsonObject);
}
