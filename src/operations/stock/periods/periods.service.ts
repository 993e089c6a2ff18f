import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../../access/actor.js';
import type { AuditAction } from '../../../audit/actions.js';
import { AuditService, type AuditTarget, changedFields } from '../../../audit/audit.service.js';
import type { Prisma, StockPeriod } from '../../../generated/prisma/client.js';
import { Database } from '../../../infra/database/database.js';
import { onFault } from '../../../infra/database/database-fault.js';
import { conflict, found } from '../../../infra/http/api-error.js';
import { mapPage, type Page, type Paging } from '../../../infra/http/paging.js';
import { type DayRange, periodDates, periodsTouching } from '../../common/calendar.js';
import { lockModule } from '../../common/lock-module.js';
import { assertClosed, assertOpen, labelOf } from './period-rules.js';
import {
  type NewStockPeriod,
  periodFields,
  presentPeriod,
  type StockPeriodRecord,
  type StockPeriodUpdate,
} from './periods.dto.js';

const overlap = (): Error => conflict('period_overlap', 'Another stock period already covers some of these days.');
const targetOf = (period: StockPeriod): AuditTarget => ({ type: 'stock_period', id: period.id, name: labelOf(period) });

@Injectable()
export class StockPeriodsService {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditService,
  ) {}

  async list(actor: HotelActor, range: DayRange, paging: Paging): Promise<Page<StockPeriodRecord>> {
    const { stockPeriod } = this.db.client;
    const where = periodsTouching(range);
    const page = await paging.load(
      (window) => stockPeriod.findMany({ where, orderBy: { startDate: 'desc' }, ...window }),
      () => stockPeriod.count({ where }),
    );
    return mapPage(page, (period) => presentPeriod(actor, period));
  }

  async read(actor: HotelActor, id: number): Promise<StockPeriodRecord> {
    return presentPeriod(actor, await this.find(id));
  }

  async create(actor: HotelActor, input: NewStockPeriod): Promise<StockPeriodRecord> {
    const data = { name: input.name, ...periodDates(input) };
    await lockModule(this.db, actor);
    return presentPeriod(actor, await onFault(this.db.client.stockPeriod.create({ data }), 'overlap', overlap));
  }

  async update(actor: HotelActor, id: number, update: StockPeriodUpdate): Promise<StockPeriodRecord> {
    const period = await this.hold(actor, id);
    assertOpen(period);
    const data = { name: update.name, ...periodDates({ ...periodFields(period), ...update }) };
    return this.change(actor, 'stock_period.update', period, data);
  }

  async close(actor: HotelActor, id: number): Promise<StockPeriodRecord> {
    const period = await this.hold(actor, id);
    assertOpen(period);
    return this.change(actor, 'stock_period.close', period, { closedAt: new Date(), closedByName: actor.username });
  }

  async reopen(actor: HotelActor, id: number): Promise<StockPeriodRecord> {
    const period = await this.hold(actor, id);
    assertClosed(period);
    return this.change(actor, 'stock_period.reopen', period, { closedAt: null, closedByName: null });
  }

  async delete(actor: HotelActor, id: number): Promise<void> {
    const period = await this.hold(actor, id);
    assertOpen(period);
    await this.db.client.stockPeriod.delete({ where: { id } });
    this.audit.record(actor, { action: 'stock_period.delete', target: targetOf(period), before: periodFields(period) });
  }

  /** A day that no period covers takes them too. */
  async assertTakesMovements(day: string): Promise<void> {
    const period = await this.db.client.stockPeriod.findFirst({ where: periodsTouching({ from: day, to: day }) });
    if (period) assertOpen(period);
  }

  private async find(id: number): Promise<StockPeriod> {
    return found(await this.db.client.stockPeriod.findUnique({ where: { id } }), 'stock period');
  }

  private async hold(actor: HotelActor, id: number): Promise<StockPeriod> {
    await lockModule(this.db, actor);
    return this.find(id);
  }

  private async change(
    actor: HotelActor,
    action: AuditAction,
    before: StockPeriod,
    data: Prisma.StockPeriodUpdateInput,
  ): Promise<StockPeriodRecord> {
    const write = this.db.client.stockPeriod.update({ where: { id: before.id }, data });
    const after = await onFault(write, 'overlap', overlap);
    const changed = changedFields(periodFields(before), periodFields(after));
    if (changed) this.audit.record(actor, { action, target: targetOf(after), ...changed });
    return presentPeriod(actor, after);
  }
}
