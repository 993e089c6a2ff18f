import { Injectable } from '@nestjs/common';
import { AccessService } from '../../access/access.service.js';
import type { HotelActor } from '../../access/actor.js';
import type { Employee, HotelFacts } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import type { Prisma } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { found } from '../../infra/http/api-error.js';
import { BY_NAME, mapInBatches } from '../whole-hotel.js';
import { type Activity, hasFlag, reportRow } from './report-row.js';
import type { ReportQuery, ReportRow } from './review.dto.js';

export interface ReportLine extends Employee {
  row: ReportRow;
}

/** Everyone's access as it is now. */
@Injectable()
export class ReportService {
  constructor(
    private readonly db: Database,
    private readonly facts: FactsReader,
    private readonly access: AccessService,
  ) {}

  async rows({ access }: HotelActor, query: ReportQuery): Promise<ReportRow[]> {
    return (await this.lines(access.hotel, query)).map(({ row }) => row).filter((row) => hasFlag(row, query));
  }

  async lines(hotel: HotelFacts, query: ReportQuery, where: Prisma.StaffWhereInput = {}): Promise<ReportLine[]> {
    const staff = await this.facts.employees(where, BY_NAME);
    const activity = await this.activityIn(hotel);
    return mapInBatches(staff, (employee) => {
      const access = this.access.resolveStaffNavigation(employee.person, hotel);
      const own = found(activity.get(employee.person.id), 'staff member');
      return { ...employee, row: reportRow(access, employee, own, query) };
    });
  }

  /** By user id. A login can be in use for weeks, and belongs to no hotel unless one was chosen, hence the escape. */
  private async activityIn({ id }: HotelFacts): Promise<Map<number, Activity>> {
    const rows = await this.db.acrossHotels(
      () => this.db.client.$queryRaw<{ user_id: number; hired_at: Date; last_active_at: Date | null }[]>`
        SELECT s.user_id, s.created_at AS hired_at,
          greatest(u.last_login_at, (SELECT max(last_seen_at) FROM sessions WHERE user_id = u.id)) AS last_active_at
        FROM staff s JOIN users u ON u.id = s.user_id WHERE s.hotel_id = ${id}`,
    );
    return new Map(
      rows.map((row) => [
        row.user_id,
        { hiredAt: row.hired_at.getTime(), lastActiveAt: row.last_active_at?.getTime() ?? null },
      ]),
    );
  }
}
