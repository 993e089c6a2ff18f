import { NAV_CATEGORIES, type NavCategory } from '../../access/catalog/definition.js';
import { type Level, LEVELS } from '../../access/catalog/levels.js';
import {
  AccessPayload,
  AffectedStaff,
  Changes,
  MissingNavs,
  NavLack,
  PasswordNotice,
  PasswordNotices,
} from '../../access/payload.dto.js';
import type { Refusal } from '../../infra/http/api-error.js';
import { Bool, IdList, OneOf, Slug, TextList } from '../../infra/http/fields.js';
import { RefusalInfo } from '../../infra/http/refusal-schema.js';
import { Prop } from '../../infra/http/responses.js';

export class AccessUpdate {
  @TextList({ optional: true, description: 'Replaces the set; `[]` clears it.' }) allowed_navs?: string[];
  @OneOf(LEVELS, { optional: true }) access_level?: Level;
  @TextList({ optional: true, description: 'Slugs. Replaces the set.' }) roles?: string[];
  @Bool({ optional: true, description: "Also gives the default navs of the roles named, and the level's admin navs." })
  with_default_navs?: boolean;
}

export class StaffAccess extends AccessPayload {
  @Prop('integer') staff_id!: number;
  @Prop('strings') roles!: string[];
  @Prop('strings', { description: 'What is stored. An editor starts from this, not from `allowed_navs`.' })
  assigned_navs!: string[];
  @Prop({ oneOf: LEVELS }) assigned_access_level!: Level;
  @Prop('strings', { description: 'The names of permissions that they hold but cannot use, for want of the nav.' })
  unusable_permissions!: string[];
}

export class StaffAccessChange extends StaffAccess {
  @Prop(Changes) changes!: Changes;
  @Prop([AffectedStaff], { description: 'Everyone whose payload changes.' }) affected!: AffectedStaff[];
  @PasswordNotices() password_notices?: PasswordNotice[];
  @MissingNavs() missing_navs?: NavLack[];
}

export class Option {
  @Prop('string') slug!: string;
  @Prop('string') name!: string;
  @Prop('string') description!: string;
  @Prop('string', { nullable: true, description: 'Why the caller may not choose or clear it; null if they may.' })
  refusal!: string | null;
  @RefusalInfo() refusal_info?: Refusal;
  @Prop('strings', { optional: true, description: 'For a role or a level: the navs that go with it.' })
  default_navs?: string[];
}

export class NavOption extends Option {
  @Prop({ oneOf: NAV_CATEGORIES }) category!: NavCategory;
}

export class AccessOptions {
  @Prop([NavOption]) navs!: NavOption[];
  @Prop([Option]) roles!: Option[];
  @Prop([Option]) levels!: Option[];
}

export class BulkUpdate {
  @IdList({ optional: true, description: 'Give this or `department`.' }) staff_ids?: number[];
  @Slug({ optional: true }) department?: string;
  @TextList({ optional: true }) add_navs?: string[];
  @TextList({ optional: true }) remove_navs?: string[];
  @TextList({ optional: true }) add_roles?: string[];
  @TextList({ optional: true }) remove_roles?: string[];
}

export class BulkResult {
  @Prop('integer') updated!: number;
  @Prop('integer') unchanged!: number;
  @Prop([AffectedStaff], { description: 'Everyone whose payload changes.' }) affected!: AffectedStaff[];
  @PasswordNotices() password_notices?: PasswordNotice[];
  @MissingNavs() missing_navs?: NavLack[];
}
