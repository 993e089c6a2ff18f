import type { Refusal } from '../../../infra/http/api-error.js';
import { versionedBy } from '../../../infra/http/entity-tag.js';
import { Name, Slug, Text, TextList } from '../../../infra/http/fields.js';
import { RefusalInfo } from '../../../infra/http/refusal-schema.js';
import { Prop } from '../../../infra/http/responses.js';

const DESCRIPTION = { optional: true, min: 0, max: 500 };

export class NewPlatformRole {
  @Name({ max: 100 }) name!: string;
  @Slug() slug!: string;
  @Text(DESCRIPTION) description?: string;
  @TextList({ description: 'Codes, or wildcards such as `stock.*.all`. The scope is `all` if left out.' })
  permissions!: string[];
}

export class PlatformRoleUpdate {
  @Name({ optional: true, max: 100 }) name?: string;
  @Slug({ optional: true, description: 'Accepted only if unchanged.' }) slug?: string;
  @Text(DESCRIPTION) description?: string;
  @TextList({ optional: true, description: 'Replaces the set.' }) permissions?: string[];
}

export class PlatformRoleRecord {
  @Prop('integer') id!: number;
  @Prop('string') slug!: string;
  @Prop('string') name!: string;
  @Prop('string') description!: string;
  @Prop('strings') permissions!: string[];
  @Prop('boolean') is_system!: boolean;
  @Prop('integer', { description: 'Inactive holders included.' }) holder_count!: number;
  @Prop('string', { nullable: true, description: 'Why the caller may not give it to anyone; null if they may.' })
  assign_refusal!: string | null;
  @RefusalInfo() assign_refusal_info?: Refusal;
  @Prop('string', { nullable: true, description: 'Why it cannot be deleted; null if it can.' })
  delete_refusal!: string | null;
  @RefusalInfo() delete_refusal_info?: Refusal;
}

export const PLATFORM_ROLE_VERSION = versionedBy<PlatformRoleRecord>('this role', [
  'id',
  'name',
  'description',
  'permissions',
]);
