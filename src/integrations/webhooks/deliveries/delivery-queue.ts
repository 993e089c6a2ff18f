import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { AuditService } from '../../../audit/audit.service.js';
import { type ChainPlace, entriesAfter } from '../../../audit/chain-queries.js';
import type { Prisma, Webhook, WebhookDelivery } from '../../../generated/prisma/client.js';
import { insertRows, withIds } from '../../../infra/database/bulk-write.js';
import { Database } from '../../../infra/database/database.js';
import { Outbox } from '../../../infra/outbox/outbox.js';
import { isWanted } from '../webhook-events.js';
import { WebhookScope } from '../webhook-scope.js';

export const MESSAGE_KIND = 'webhook';
const DAYS_TRIED = 3;

/** What the outbox holds for a delivery. */
export type Ticket = Pick<WebhookDelivery, 'id' | 'hotelId' | 'round'>;

type Subscription = Pick<Webhook, 'id' | 'hotelId' | 'events'>;

/** Puts audit entries on their way, in the transaction that writes them. */
@Injectable()
export class DeliveryQueue {
  constructor(
    private readonly db: Database,
    private readonly scope: WebhookScope,
    private readonly outbox: Outbox,
    audit: AuditService,
  ) {
    audit.onAppend((formerEnds) => this.scope.within(null, () => this.fanOut(formerEnds)));
  }

  /** Starts the chosen deliveries afresh, in the open transaction. Gives their number. */
  async again(webhook: Subscription, which: Prisma.WebhookDeliveryWhereInput): Promise<number> {
    const deliveries = await this.db.client.webhookDelivery.updateManyAndReturn({
      where: { ...which, webhookId: webhook.id },
      data: { status: 'pending', round: { increment: 1 }, queuedAt: new Date(), nextAttemptAt: null },
      select: { id: true, hotelId: true, webhookId: true, round: true },
    });
    await this.post(deliveries);
    return deliveries.length;
  }

  /** A hotel's webhook hears its own chain. The platform's hears the platform's, and every hotel's if it asked to. */
  private async fanOut(formerEnds: ChainPlace[]): Promise<void> {
    const { client } = this.db;
    const hotelIds = formerEnds.flatMap(({ hotelId }) => hotelId ?? []);
    const ofPlatform = hotelIds.length < formerEnds.length ? { hotelId: null } : { hotelId: null, everyHotel: true };
    const webhooks = await client.webhook.findMany({
      where: { OR: [{ hotelId: { in: hotelIds } }, ofPlatform] },
      select: { id: true, hotelId: true, everyHotel: true, events: true },
    });
    if (webhooks.length === 0) return;
    const entries = await entriesAfter(client, formerEnds);
    const rows = webhooks.flatMap((webhook) => {
      const hearsAll = webhook.hotelId === null && webhook.everyHotel;
      return entries
        .filter((entry) => (hearsAll || entry.hotelId === webhook.hotelId) && isWanted(webhook, entry))
        .map(({ id, action }) => ({
          id: undefined as number | undefined,
          hotelId: webhook.hotelId,
          webhookId: webhook.id,
          entryId: id,
          event: action,
          messageId: randomUUID(),
          round: 1,
        }));
    });
    for await (const batch of this.db.batchesGivingWay(rows)) {
      const deliveries = await withIds(client, 'webhook_deliveries', batch);
      await insertRows(client, 'webhook_deliveries', deliveries);
      await this.post(deliveries);
    }
  }

  private post(deliveries: (Ticket & { webhookId: number })[]): Promise<void> {
    const messages = deliveries.map(({ id, hotelId, round, webhookId }) => ({
      lane: `webhook:${webhookId}`,
      payload: { id, hotelId, round } satisfies Ticket,
    }));
    return this.outbox.addToLanes(MESSAGE_KIND, messages, new Date(Date.now() + DAYS_TRIED * 86_400_000));
  }
}
