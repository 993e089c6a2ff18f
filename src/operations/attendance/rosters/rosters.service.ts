import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../../access/actor.js';
import { AuditService, type AuditTarget } from '../../../audit/audit.service.js';
import type { RosterPeriod } from '../../../generated/prisma/client.js';
import { Database } from '../../../infra/database/database.js';
import { onFault } from '../../../infra/database/database-fault.js';
import { conflict, found } from '../../../infra/http/api-error.js';
import { mapPage, type Page, type Paging } from '../../../infra/http/paging.js';
import { type DayRange, momentsOf, periodDates, periodsTouching } from '../../common/calendar.js';
import { lockModule } from '../../common/lock-module.js';
import { assertDraft } from './roster-rules.js';
import { type NewRoster, presentRoster, rosterFields, type RosterRecord, type RosterUpdate } from './rosters.dto.js';

const overlap = (): Error => conflict('period_overlap', 'Another roster already covers some of these days.');
const targetOf = ({ id, name }: RosterPeriod): AuditTarget => ({ type: 'roster', id, name });

@Injectable()
export class RostersService {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditService,
  ) {}

  async list(actor: HotelActor, range: DayRange, paging: Paging): Promise<Page<RosterRecord>> {
    const { rosterPeriod } = this.db.client;
    const where = periodsTouching(range);
    const page = await paging.load(
      (window) => rosterPeriod.findMany({ where, orderBy: { startDate: 'desc' }, ...window }),
      () => rosterPeriod.count({ where }),
    );
    return mapPage(page, (roster) => presentRoster(actor, roster));
  }

  async read(actor: HotelActor, id: number): Promise<RosterRecord> {
    return presentRoster(actor, await this.find(id));
  }

  async create(actor: HotelActor, input: NewRoster): Promise<RosterRecord> {
    const data = { name: input.name, ...periodDates(input) };
    await lockModule(this.db, actor);
    return presentRoster(actor, await onFault(this.db.client.rosterPeriod.create({ data }), 'overlap', overlap));
  }

  async update(actor: HotelActor, id: number, update: RosterUpdate): Promise<RosterRecord> {
    const wanted = { ...rosterFields(await this.holdDraft(actor, id)), ...update };
    const data = { name: wanted.name, ...periodDates(wanted) };
    const within = momentsOf({ from: wanted.start_date, to: wanted.end_date }, actor.access.hotel.timezone);
    if (await this.db.client.rosterShift.count({ where: { periodId: id, NOT: { startsAt: within } } })) {
      throw conflict('shifts_outside', 'Some of its shifts would fall outside these days. Move or delete them first.');
    }
    const write = this.db.client.rosterPeriod.update({ where: { id }, data });
    return presentRoster(actor, await onFault(write, 'overlap', overlap));
  }

  async finalise(actor: HotelActor, id: number): Promise<RosterRecord> {
    await this.holdDraft(actor, id);
    const data = { finalisedAt: new Date(), finalisedByName: actor.username };
    const roster = await this.db.client.rosterPeriod.update({ where: { id }, data });
    this.audit.record(actor, { action: 'roster.finalise', target: targetOf(roster), after: rosterFields(roster) });
    return presentRoster(actor, roster);
  }

  async delete(actor: HotelActor, id: number): Promise<void> {
    const roster = await this.holdDraft(actor, id);
    await this.db.client.rosterPeriod.delete({ where: { id } });
    this.audit.record(actor, { action: 'roster.delete', target: targetOf(roster), before: rosterFields(roster) });
  }

  async find(id: number): Promise<RosterPeriod> {
    return found(await this.db.client.rosterPeriod.findUnique({ where: { id } }), 'roster');
  }

  /** A roster that is not finalised, and cannot be until this transaction ends. */
  async holdDraft(actor: HotelActor, id: number): Promise<RosterPeriod> {
    await lockModule(this.db, actor);
    const roster = await this.find(id);
    assertDraft(roster);
    return roster;
  }
}
