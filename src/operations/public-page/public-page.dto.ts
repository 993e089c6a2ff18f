import { applyDecorators } from '@nestjs/common';
import { IsUrl } from 'class-validator';
import { versionedBy } from '../../infra/http/entity-tag.js';
import { Name, NestedList, Text } from '../../infra/http/fields.js';
import { Prop } from '../../infra/http/responses.js';

/** A site will put it in an attribute, where any other scheme could run a script. */
const SecureUrl = (): PropertyDecorator =>
  applyDecorators(
    Text({ optional: true, nullable: true, max: 2000 }),
    IsUrl(
      { protocols: ['https'], require_protocol: true, disallow_auth: true },
      { message: '$property must be an address that begins with https://' },
    ),
  );

export class NewPageSection {
  @Name() title!: string;
  @Text({ optional: true, min: 0, max: 10_000, description: 'Plain text.' }) body?: string;
  @SecureUrl() image_url?: string | null;
}

export class PageDraftUpdate {
  @NestedList(NewPageSection, { optional: true, max: 50, description: 'Replaces the draft, in this order.' })
  sections?: NewPageSection[];
}

export class PageSection {
  @Prop('string') title!: string;
  @Prop('string', { description: 'Plain text: escape it before putting it in HTML.' }) body!: string;
  @Prop('string', { nullable: true }) image_url!: string | null;
}

export class PageDraft {
  @Prop([PageSection]) sections!: PageSection[];
  @Prop('boolean') is_published!: boolean;
  @Prop('time', { nullable: true }) published_at!: string | null;
  @Prop('boolean') has_unpublished_changes!: boolean;
}

export class PublishedHotel {
  @Prop('string') name!: string;
  @Prop('string') slug!: string;
  @Prop('string') address!: string;
  @Prop('string') phone_number!: string;
  @Prop('string', { nullable: true }) email!: string | null;
}

export class PublishedPage {
  @Prop(PublishedHotel) hotel!: PublishedHotel;
  @Prop([PageSection]) sections!: PageSection[];
  @Prop('time') published_at!: string;
}

export const DRAFT_VERSION = versionedBy<PageDraft>('the draft', ['sections']);
