import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../../access/actor.js';
import type { RosterPeriod, RosterShift } from '../../../generated/prisma/client.js';
import { Database } from '../../../infra/database/database.js';
import { onFault } from '../../../infra/database/database-fault.js';
import { conflict, found, invalidField } from '../../../infra/http/api-error.js';
import { mapPage, type Page, type Paging } from '../../../infra/http/paging.js';
import { momentsOf, toDay } from '../../common/calendar.js';
import { assertActiveStaff } from '../../common/colleagues.js';
import { RostersService } from '../rosters/rosters.service.js';
import { WITH_WORKER as include, workedBy, type WorkerFilters } from '../worker.js';
import { spanOf, wallTimesOf } from './shift-times.js';
import { type NewShift, presentShift, type ShiftRecord, type ShiftUpdate } from './shifts.dto.js';

const overlap = (): Error => conflict('shift_overlap', 'This person is already rostered for some of that time.');

function assertCovers({ name, startDate, endDate }: RosterPeriod, day: string): void {
  const [first, last] = [toDay(startDate), toDay(endDate)];
  if (day < first || day > last) throw invalidField('day', `day must be within ${name}: ${first} to ${last}.`);
}

@Injectable()
export class ShiftsService {
  constructor(
    private readonly db: Database,
    private readonly rosters: RostersService,
  ) {}

  async list(actor: HotelActor, periodId: number, filters: WorkerFilters, paging: Paging): Promise<Page<ShiftRecord>> {
    await this.rosters.find(periodId);
    const { rosterShift } = this.db.client;
    const zone = actor.access.hotel.timezone;
    const where = { periodId, ...workedBy(filters), startsAt: momentsOf(filters, zone) };
    const page = await paging.load(
      (window) => rosterShift.findMany({ where, include, orderBy: [{ startsAt: 'asc' }, { id: 'asc' }], ...window }),
      () => rosterShift.count({ where }),
    );
    return mapPage(page, (shift) => presentShift(shift, zone));
  }

  async create(actor: HotelActor, periodId: number, input: NewShift): Promise<ShiftRecord> {
    const zone = actor.access.hotel.timezone;
    assertCovers(await this.rosters.holdDraft(actor, periodId), input.day);
    await assertActiveStaff(this.db, 'staff_id', [input.staff_id]);
    const data = { periodId, ownerId: input.staff_id, note: input.note, ...spanOf(input, zone) };
    return presentShift(await onFault(this.db.client.rosterShift.create({ data, include }), 'overlap', overlap), zone);
  }

  async update(actor: HotelActor, periodId: number, id: number, update: ShiftUpdate): Promise<ShiftRecord> {
    const zone = actor.access.hotel.timezone;
    const roster = await this.rosters.holdDraft(actor, periodId);
    const shift = await this.find(periodId, id);
    const { staff_id: ownerId = shift.ownerId, note, ...moved } = update;
    const times = { ...wallTimesOf(shift, zone), ...moved };
    assertCovers(roster, times.day);
    if (ownerId !== shift.ownerId) await assertActiveStaff(this.db, 'staff_id', [ownerId]);
    const data = { ownerId, note, ...spanOf(times, zone) };
    const write = this.db.client.rosterShift.update({ where: { id }, data, include });
    return presentShift(await onFault(write, 'overlap', overlap), zone);
  }

  async delete(actor: HotelActor, periodId: number, id: number): Promise<void> {
    await this.rosters.holdDraft(actor, periodId);
    await this.find(periodId, id);
    await this.db.client.rosterShift.delete({ where: { id } });
  }

  private async find(periodId: number, id: number): Promise<RosterShift> {
    return found(await this.db.client.rosterShift.findUnique({ where: { id, periodId } }), 'shift');
  }
}
