import { Injectable } from '@nestjs/common';
import { AccessService } from '../access/access.service.js';
import { changesBetween, ifAffected, type StaffChanges } from '../access/changes.js';
import { groupAlike } from '../access/facts/alike.js';
import type { Employee, HotelFacts } from '../access/facts/facts.js';
import { FactsReader } from '../access/facts/facts-reader.js';
import { Database } from '../database/database.js';
import type { Prisma } from '../generated/prisma/client.js';

function notEnded(): Prisma.GrantWhereInput {
  const running = { OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] };
  return { AND: [running, { OR: [{ parentId: null }, { parent: running }] }] };
}

/** Role grants that give something now. */
export function inForce(): Prisma.GrantWhereInput {
  const started = { OR: [{ startsAt: null }, { startsAt: { lte: new Date() } }] };
  const awake = { OR: [{ parentId: null }, { parent: { staff: { isActive: true, user: { isActive: true } } } }] };
  return { AND: [started, awake, notEnded()] };
}

/** Who holds a role or a nav, inactive staff and future grants included. */
@Injectable()
export class HoldersService {
  constructor(
    private readonly db: Database,
    private readonly facts: FactsReader,
    private readonly access: AccessService,
  ) {}

  of(subject: { roleId: number } | { navId: number }): Promise<Employee[]> {
    return this.facts.employees({ grants: { some: { ...subject, ...notEnded() } } });
  }

  /** By role id. */
  async countByRole(): Promise<Map<number | null, number>> {
    const holdings = await this.db.client.grant.groupBy({
      by: ['roleId', 'staffId'],
      where: { kind: 'role', ...notEnded() },
    });
    const counts = new Map<number | null, number>();
    for (const { roleId } of holdings) counts.set(roleId, (counts.get(roleId) ?? 0) + 1);
    return counts;
  }

  /** Who among these would gain and lose what if the hotel's definitions changed. */
  affected(staff: readonly Employee[], before: HotelFacts, after: HotelFacts): StaffChanges[] {
    return groupAlike(staff)
      .flatMap((group) => {
        const [{ person }] = group;
        const changes = changesBetween(
          this.access.resolveStaffNavigation(person, before),
          this.access.resolveStaffNavigation(person, after),
        );
        return group.flatMap((employee) => ifAffected(employee, changes));
      })
      .sort((a, b) => a.staff_id - b.staff_id);
  }
}
