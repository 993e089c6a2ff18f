import { PartialType } from '@nestjs/swagger';
import type { HotelActor } from '../../../access/actor.js';
import type { StockPeriod } from '../../../generated/prisma/client.js';
import type { Refusal } from '../../../infra/http/api-error.js';
import { Day, Name } from '../../../infra/http/fields.js';
import { refusalFields } from '../../../infra/http/refusal.js';
import { RefusalsInfo } from '../../../infra/http/refusal-schema.js';
import { Prop } from '../../../infra/http/responses.js';
import { toDay } from '../../common/calendar.js';
import { refusalFor } from '../../common/refusal.js';
import { assertClosed, assertOpen } from './period-rules.js';

export class NewStockPeriod {
  @Name({ optional: true, min: 0, max: 100 }) name?: string;
  @Day() start_date!: string;
  @Day({ description: 'Its last day.' }) end_date!: string;
}

export class StockPeriodUpdate extends PartialType(NewStockPeriod, { skipNullProperties: false }) {}

export class StockPeriodRefusals {
  @Prop('string', { nullable: true, description: 'Also for editing and deleting.' }) close!: string | null;
  @Prop('string', { nullable: true }) reopen!: string | null;
}

export class StockPeriodRecord {
  @Prop('integer') id!: number;
  @Prop('string') name!: string;
  @Prop('date') start_date!: string;
  @Prop('date') end_date!: string;
  @Prop('boolean') is_closed!: boolean;
  @Prop('time', { nullable: true }) closed_at!: string | null;
  @Prop('string', { nullable: true, description: 'A username.' }) closed_by!: string | null;
  @Prop(StockPeriodRefusals) refusals!: StockPeriodRefusals;
  @RefusalsInfo() refusals_info!: Record<string, Refusal>;
}

export function periodFields(period: StockPeriod): Omit<StockPeriodRecord, 'refusals' | 'refusals_info'> {
  return {
    id: period.id,
    name: period.name,
    start_date: toDay(period.startDate),
    end_date: toDay(period.endDate),
    is_closed: period.closedAt !== null,
    closed_at: period.closedAt?.toISOString() ?? null,
    closed_by: period.closedByName,
  };
}

export function presentPeriod(actor: HotelActor, period: StockPeriod): StockPeriodRecord {
  const refusals = {
    close: refusalFor(actor, 'stock.manage', () => assertOpen(period)),
    reopen: refusalFor(actor, 'stock.reopen', () => assertClosed(period)),
  };
  return { ...periodFields(period), ...refusalFields(refusals) };
}
