import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../access/actor.js';
import { FactsCache } from '../../access/facts/facts-cache.js';
import type { AuditAction } from '../../audit/actions.js';
import { AuditService } from '../../audit/audit.service.js';
import { Prisma, type PublicPage } from '../../generated/prisma/client.js';
import { hotelTarget } from '../../hotels/hotels.service.js';
import { Database } from '../../infra/database/database.js';
import { conflict, notFound } from '../../infra/http/api-error.js';
import type { Precondition } from '../../infra/http/entity-tag.js';
import { lockModule } from '../common/lock-module.js';
import type { PageDraft, PageDraftUpdate, PageSection, PublishedPage } from './public-page.dto.js';

type Versions = Pick<PublicPage, 'draft' | 'published' | 'publishedAt'>;

const BLANK: Versions = { draft: [], published: null, publishedAt: null };

const sectionsOf = (stored: Prisma.JsonValue): PageSection[] => (stored ?? []) as unknown as PageSection[];

function presentDraft({ draft, published, publishedAt }: Versions): PageDraft {
  return {
    sections: sectionsOf(draft),
    is_published: publishedAt !== null,
    published_at: publishedAt?.toISOString() ?? null,
    has_unpublished_changes: !isDeepStrictEqual(draft, published ?? []),
  };
}

@Injectable()
export class PublicPageService {
  constructor(
    private readonly db: Database,
    private readonly facts: FactsCache,
    private readonly audit: AuditService,
  ) {}

  async readDraft(): Promise<PageDraft> {
    return presentDraft(await this.versions());
  }

  async updateDraft(
    actor: HotelActor,
    { sections }: PageDraftUpdate,
    precondition: Precondition<PageDraft>,
  ): Promise<PageDraft> {
    precondition(presentDraft(await this.hold(actor)));
    const draft = sections?.map(({ title, body = '', image_url = null }) => ({ title, body, image_url }));
    return this.write({ draft });
  }

  async publish(actor: HotelActor, precondition: Precondition<PageDraft>): Promise<PageDraft> {
    const stored = await this.hold(actor);
    precondition(presentDraft(stored));
    const { draft } = stored;
    this.record(actor, 'page.publish', 'after', draft);
    return this.write({ published: draft ?? [], publishedAt: new Date() });
  }

  async unpublish(actor: HotelActor): Promise<PageDraft> {
    const { published, publishedAt } = await this.hold(actor);
    if (!publishedAt) throw conflict('not_published', 'The page is not published.');
    this.record(actor, 'page.unpublish', 'before', published);
    return this.write({ published: Prisma.DbNull, publishedAt: null });
  }

  /** A hotel that is unknown, suspended or has published nothing gets the same answer. */
  async readPublished(slug: string): Promise<PublishedPage> {
    const address = `slug:${slug.toLowerCase()}` as const;
    const hotel = await (await this.facts.open(null, [address])).hotelBy(address);
    const page = hotel?.isActive
      ? await this.db.inHotel(hotel.id, () =>
          this.db.client.publicPage.findFirst({ omit: { draft: true }, include: { hotel: true } }),
        )
      : null;
    if (!page?.publishedAt) throw notFound('page');
    const { name, phoneNumber, email } = page.hotel;
    return {
      hotel: {
        name,
        slug: page.hotel.slug,
        address: page.hotel.address,
        phone_number: phoneNumber,
        email: email || null,
      },
      sections: sectionsOf(page.published),
      published_at: page.publishedAt.toISOString(),
    };
  }

  private async versions(): Promise<Versions> {
    return (await this.db.client.publicPage.findFirst()) ?? BLANK;
  }

  /** A hotel gets its row with its first change. */
  private async hold(actor: HotelActor): Promise<Versions> {
    await lockModule(this.db, actor);
    return (await this.db.client.publicPage.findFirst()) ?? this.db.client.publicPage.create({ data: {} });
  }

  private async write(data: Prisma.PublicPageUpdateManyMutationInput): Promise<PageDraft> {
    await this.db.client.publicPage.updateMany({ data });
    return this.readDraft();
  }

  private record(actor: HotelActor, action: AuditAction, side: 'before' | 'after', version: Prisma.JsonValue): void {
    const sections = sectionsOf(version).map(({ title }) => title);
    this.audit.record(actor, { action, target: hotelTarget(actor.access.hotel), [side]: { sections } });
  }
}
