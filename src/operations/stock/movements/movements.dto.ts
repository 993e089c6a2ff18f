import { MovementKind, type StockMovement } from '../../../generated/prisma/client.js';
import { Day, Int, OneOf, QueryInt, Text } from '../../../infra/http/fields.js';
import { Prop } from '../../../infra/http/responses.js';
import { DayRange, toDay } from '../../common/calendar.js';
import { Amount } from '../amount.js';
import { DIRECTIONS } from './movement-rules.js';

const KINDS = Object.values(MovementKind);

export class NewStockMovement {
  @Int() item_id!: number;
  @OneOf(KINDS) kind!: MovementKind;
  @Amount({ signed: true, description: 'Positive, but for a transfer out or an adjustment down.' }) quantity!: string;
  @Day({ optional: true, description: "Today in the hotel's time zone if left out." }) day?: string;
  @Text({ optional: true, min: 0, max: 500 }) note?: string;
}

export class StockMovementFilters extends DayRange {
  @QueryInt() item_id?: number;
  @OneOf(KINDS, { optional: true }) kind?: MovementKind;
}

export class StockMovementRecord {
  @Prop('integer') id!: number;
  @Prop('integer') item_id!: number;
  @Prop({ oneOf: KINDS }) kind!: MovementKind;
  @Prop('string', { description: 'What it added to the quantity on hand: negative for a sale.' }) change!: string;
  @Prop('string', { description: 'As it was sent.' }) quantity!: string;
  @Prop('date') day!: string;
  @Prop('string') note!: string;
  @Prop('integer', { nullable: true }) staff_id!: number | null;
  @Prop('string', { description: 'A username.' }) recorded_by!: string;
  @Prop('time') created_at!: string;
}

export function presentMovement(movement: StockMovement): StockMovementRecord {
  const { id, kind, quantity: change, note } = movement;
  return {
    id,
    item_id: movement.itemId,
    kind,
    change: change.toFixed(),
    quantity: (DIRECTIONS[kind] === 'out' ? change.negated() : change).toFixed(),
    day: toDay(movement.day),
    note,
    staff_id: movement.staffId,
    recorded_by: movement.recordedByName,
    created_at: movement.createdAt.toISOString(),
  };
}
