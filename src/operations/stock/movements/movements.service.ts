import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../../access/actor.js';
import { Database } from '../../../infra/database/database.js';
import { invalidField } from '../../../infra/http/api-error.js';
import { mapPage, type Page, type Paging } from '../../../infra/http/paging.js';
import { dayAt, toDate } from '../../common/calendar.js';
import { lockModule } from '../../common/lock-module.js';
import { StockPeriodsService } from '../periods/periods.service.js';
import { changeOf } from './movement-rules.js';
import {
  presentMovement,
  type NewStockMovement,
  type StockMovementFilters,
  type StockMovementRecord,
} from './movements.dto.js';

@Injectable()
export class StockMovementsService {
  constructor(
    private readonly db: Database,
    private readonly periods: StockPeriodsService,
  ) {}

  async list({ item_id, kind, from, to }: StockMovementFilters, paging: Paging): Promise<Page<StockMovementRecord>> {
    const { stockMovement } = this.db.client;
    const where = { itemId: item_id, kind, day: { gte: toDate(from), lte: toDate(to) } };
    const page = await paging.load(
      (window) => stockMovement.findMany({ where, orderBy: { id: 'desc' }, ...window }),
      () => stockMovement.count({ where }),
    );
    return mapPage(page, presentMovement);
  }

  async record(actor: HotelActor, input: NewStockMovement): Promise<StockMovementRecord> {
    const { item_id: itemId, kind, note, day = dayAt(new Date(), actor.access.hotel.timezone) } = input;
    const change = changeOf(kind, input.quantity);
    // Movements run side by side. A close waits for those under way, and later ones wait for it.
    await lockModule(this.db, actor, 'shared');
    await this.periods.assertTakesMovements(day);
    const { count } = await this.db.client.stockItem.updateMany({
      where: { id: itemId },
      data: { quantityOnHand: { increment: change } },
    });
    if (count === 0) throw invalidField('item_id', `This hotel has no stock item with the id ${itemId}.`);
    const by = { staffId: actor.access.job?.id, recordedByName: actor.username };
    const data = { itemId, kind, quantity: change, day: toDate(day), note, ...by };
    return presentMovement(await this.db.client.stockMovement.create({ data }));
  }
}
