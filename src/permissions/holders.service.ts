import { Injectable } from '@nestjs/common';
import { AccessService } from '../access/access.service.js';
import { type Effects, effectsOf } from '../access/changes.js';
import type { Employee, HotelFacts } from '../access/facts/facts.js';
import { FactsReader } from '../access/facts/facts-reader.js';
import { groupByAccess } from '../access/facts/group-by-access.js';
import { whereNotEnded } from '../access/facts/in-force.js';
import { Database } from '../infra/database/database.js';

/** Who holds a role or a nav, inactive staff and future grants included. */
@Injectable()
export class HoldersService {
  constructor(
    private readonly db: Database,
    private readonly facts: FactsReader,
    private readonly access: AccessService,
  ) {}

  of(subject: { roleId: number } | { navId: number }): Promise<Employee[]> {
    return this.facts.employees({ grants: { some: { ...subject, ...whereNotEnded() } } });
  }

  /** By role id. */
  async countByRole(): Promise<Map<number | null, number>> {
    const holdings = await this.db.client.grant.groupBy({
      by: ['roleId', 'staffId'],
      where: { kind: 'role', ...whereNotEnded() },
    });
    const counts = new Map<number | null, number>();
    for (const { roleId } of holdings) counts.set(roleId, (counts.get(roleId) ?? 0) + 1);
    return counts;
  }

  /** Who among these would gain and lose what if the hotel's definitions changed. */
  effectsOn(staff: readonly Employee[], before: HotelFacts, after: HotelFacts): Effects {
    const effects = effectsOf(
      groupByAccess(staff).map((employees) => ({
        employees,
        before: this.access.resolveStaffNavigation(employees[0].person, before),
        after: this.access.resolveStaffNavigation(employees[0].person, after),
      })),
    );
    effects.affected.sort((a, b) => a.staff_id - b.staff_id);
    return effects;
  }
}
