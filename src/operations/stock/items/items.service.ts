import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../../access/actor.js';
import { AuditService } from '../../../audit/audit.service.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { Database } from '../../../infra/database/database.js';
import { onFault } from '../../../infra/database/database-fault.js';
import { BY_SEARCH_TEXT, withEveryWord } from '../../../infra/database/search-text.js';
import { conflict, found } from '../../../infra/http/api-error.js';
import { mapPage, type Page, type Paging } from '../../../infra/http/paging.js';
import {
  type NewStockItem,
  presentItem,
  type StockItemFilters,
  type StockItemRecord,
  type StockItemUpdate,
} from './items.dto.js';

const skuTaken = (sku?: string) => (): Error =>
  conflict('sku_taken', `This hotel already has an item with the SKU "${sku}".`, 'sku');

@Injectable()
export class StockItemsService {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditService,
  ) {}

  async list(filters: StockItemFilters, paging: Paging): Promise<Page<StockItemRecord>> {
    const { stockItem } = this.db.client;
    const where = this.matching(filters);
    const page = await paging.load(
      (window) => stockItem.findMany({ where, orderBy: BY_SEARCH_TEXT, ...window }),
      () => stockItem.count({ where }),
    );
    return mapPage(page, presentItem);
  }

  async read(id: number): Promise<StockItemRecord> {
    return presentItem(found(await this.db.client.stockItem.findUnique({ where: { id } }), 'stock item'));
  }

  async create({ sku, name, unit, unit_cost, par_level }: NewStockItem): Promise<StockItemRecord> {
    const data = { sku, name, unit, unitCost: unit_cost, parLevel: par_level };
    return presentItem(await onFault(this.db.client.stockItem.create({ data }), 'duplicate', skuTaken(sku)));
  }

  async update(id: number, { sku, name, unit, unit_cost, par_level }: StockItemUpdate): Promise<StockItemRecord> {
    await this.read(id);
    const data = { sku, name, unit, unitCost: unit_cost, parLevel: par_level };
    const write = this.db.client.stockItem.update({ where: { id }, data });
    return presentItem(await onFault(write, 'duplicate', skuTaken(sku)));
  }

  async delete(actor: HotelActor, id: number): Promise<void> {
    const item = await this.read(id);
    await onFault(this.db.client.stockItem.delete({ where: { id } }), 'reference', () =>
      conflict('item_in_use', `${item.name} has movements, so it stays for their sake.`),
    );
    const target = { type: 'stock_item', id, name: item.name };
    this.audit.record(actor, { action: 'stock_item.delete', target, before: item });
  }

  private matching({ search, below_par }: StockItemFilters): Prisma.StockItemWhereInput {
    const filters: Prisma.StockItemWhereInput[] = withEveryWord(search);
    if (below_par !== undefined) {
      const { parLevel } = this.db.client.stockItem.fields;
      filters.push(
        below_par
          ? { quantityOnHand: { lt: parLevel } }
          : { OR: [{ parLevel: null }, { quantityOnHand: { gte: parLevel } }] },
      );
    }
    return { AND: filters };
  }
}
