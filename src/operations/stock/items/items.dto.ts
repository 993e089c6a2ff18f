import { PartialType } from '@nestjs/swagger';
import type { StockItem } from '../../../generated/prisma/client.js';
import { Name, QueryFlag, Text } from '../../../infra/http/fields.js';
import { Prop } from '../../../infra/http/responses.js';
import { Amount } from '../amount.js';

export class NewStockItem {
  @Name({ max: 64 }) sku!: string;
  @Name() name!: string;
  @Name({ optional: true, max: 32, description: '`each` if left out.' }) unit?: string;
  @Amount({ optional: true, nullable: true }) unit_cost?: string | null;
  @Amount({ optional: true, nullable: true }) par_level?: string | null;
}

export class StockItemUpdate extends PartialType(NewStockItem, { skipNullProperties: false }) {}

export class StockItemFilters {
  @Text({ optional: true, min: 0, description: 'Words of a name or SKU.' }) search?: string;
  @QueryFlag() below_par?: boolean;
}

export class StockItemRecord {
  @Prop('integer') id!: number;
  @Prop('string') sku!: string;
  @Prop('string') name!: string;
  @Prop('string') unit!: string;
  @Prop('string', { nullable: true }) unit_cost!: string | null;
  @Prop('string', { nullable: true }) par_level!: string | null;
  @Prop('string') quantity_on_hand!: string;
  @Prop('boolean') below_par!: boolean;
}

export function presentItem({ id, sku, name, unit, unitCost, parLevel, quantityOnHand }: StockItem): StockItemRecord {
  return {
    id,
    sku,
    name,
    unit,
    unit_cost: unitCost?.toFixed() ?? null,
    par_level: parLevel?.toFixed() ?? null,
    quantity_on_hand: quantityOnHand.toFixed(),
    below_par: parLevel !== null && quantityOnHand.lessThan(parLevel),
  };
}
