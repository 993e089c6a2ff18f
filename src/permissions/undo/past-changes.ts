import { Injectable } from '@nestjs/common';
import type { AuditEntry } from '../../generated/prisma/client.js';
import { batchesOf } from '../../infra/database/batches.js';
import { Database } from '../../infra/database/database.js';
import { found } from '../../infra/http/api-error.js';
import type { GrantName } from './undo.dto.js';

/** A snapshot names things by slug, and a slug can be used again. */
export interface Deletions {
  grants: GrantName[];
  departments: string[];
}

function byTarget(entries: readonly AuditEntry[]): Map<number, AuditEntry[]> {
  const grouped = new Map<number, AuditEntry[]>();
  for (const entry of entries) {
    if (entry.targetId === null) continue;
    const group = grouped.get(entry.targetId) ?? [];
    group.push(entry);
    grouped.set(entry.targetId, group);
  }
  return grouped;
}

/** Reads from the hotel's trail what an undo needs to know. */
@Injectable()
export class PastChanges {
  constructor(private readonly db: Database) {}

  async entry(id: number): Promise<AuditEntry> {
    return found(await this.db.client.auditEntry.findFirst({ where: { id } }), 'audit entry');
  }

  /** By staff id. A caller can choose their request id and use it again, so the time and the actor must match too. */
  async ofSameCall({ at, requestId, actorId }: AuditEntry, actions: string[]): Promise<Map<number, AuditEntry[]>> {
    return byTarget(
      await this.db.client.auditEntry.findMany({
        where: { at, requestId, actorId, targetType: 'staff', action: { in: actions } },
        orderBy: { sequence: 'asc' },
      }),
    );
  }

  /** What has happened to these people since, by staff id. */
  async after(sequence: number, staffIds: number[], actions: string[]): Promise<Map<number, AuditEntry[]>> {
    const pages: AuditEntry[][] = [];
    for (const ids of batchesOf(staffIds)) {
      const where = { targetType: 'staff', targetId: { in: ids }, action: { in: actions }, sequence: { gt: sequence } };
      pages.push(await this.db.client.auditEntry.findMany({ where }));
    }
    return byTarget(pages.flat());
  }

  async deletedSince({ sequence }: AuditEntry): Promise<Deletions> {
    const deletions = await this.db.client.auditEntry.findMany({
      where: { sequence: { gt: sequence }, action: { in: ['role.delete', 'navigation.delete', 'department.delete'] } },
      select: { action: true, before: true },
    });
    const slugs = (wanted: string): string[] =>
      deletions.filter(({ action }) => action === wanted).map(({ before }) => (before as { slug: string }).slug);
    return {
      grants: [
        ...slugs('role.delete').map((value): GrantName => ({ kind: 'role', value })),
        ...slugs('navigation.delete').map((value): GrantName => ({ kind: 'nav', value })),
      ],
      departments: slugs('department.delete'),
    };
  }
}
