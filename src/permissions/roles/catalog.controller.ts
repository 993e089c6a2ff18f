import { Controller, Get } from '@nestjs/common';
import { ApiSchema, ApiTags } from '@nestjs/swagger';
import { Caller, type Actor } from '../../access/actor.js';
import type { Permission } from '../../access/catalog/catalog.js';
import { NAV_CATEGORIES, type NavCategory } from '../../access/catalog/definition.js';
import { LEVELS, type Level } from '../../access/catalog/levels.js';
import { SCOPES, type Scope } from '../../access/catalog/permit.js';
import { permissionRight } from '../../access/holdings.js';
import type { Access } from '../../access/resolve-access.js';
import { OrPermission, OwnTransactions, RequirePermissions } from '../../access/routes/route-policy.js';
import { assertHolds, assertMayGive } from '../../access/rules/give-only-what-you-hold.js';
import { refusalOf } from '../../infra/http/api-error.js';
import { mapPage, Paged, type Page, type Paging } from '../../infra/http/paging.js';
import { Prop, ReturnsPage } from '../../infra/http/responses.js';

class ScopeOption {
  @Prop({ oneOf: SCOPES }) scope!: Scope;
  @Prop('string') code!: string;
  @Prop('string', { nullable: true, description: 'Why the caller may not put it in a role; null if they may.' })
  refusal!: string | null;
}

// Clients know the type by this spelling.
@ApiSchema({ name: 'CatalogueEntry' })
class CatalogEntry {
  @Prop('string', { description: '`resource.action`' }) name!: string;
  @Prop('string') label!: string;
  @Prop('string') resource!: string;
  @Prop('string') resource_label!: string;
  @Prop('string') action!: string;
  @Prop({ oneOf: NAV_CATEGORIES }) category!: NavCategory;
  @Prop('string', { nullable: true, description: 'The nav that it needs.' }) nav!: string | null;
  @Prop('boolean', { description: 'Only platform roles hold it.' }) is_reserved!: boolean;
  @Prop({ oneOf: LEVELS }, { nullable: true, description: 'The lowest level that holds it with no role.' })
  baseline!: Level | null;
  @Prop([ScopeOption], { description: 'Narrowest first. `all` is for platform roles.' }) scopes!: ScopeOption[];
}

function scopeOption(access: Access, name: string, scope: Scope): ScopeOption {
  const { hotel } = access;
  const right = permissionRight({ name, scope });
  const refusal = refusalOf(() =>
    hotel ? assertMayGive({ ...access, hotel }, right) : assertHolds(access, right, Infinity),
  );
  return { scope, code: `${name}.${scope}`, refusal };
}

function present(access: Access, permission: Permission): CatalogEntry {
  const { name, label, resource, action, category, nav, reserved, ownable } = permission;
  const scopes = SCOPES.filter(
    (scope) => scope === 'all' || (scope === 'own' && ownable) || (scope === 'assigned' && !reserved),
  );
  return {
    name,
    label,
    resource,
    resource_label: permission.resourceLabel,
    action,
    category,
    nav,
    is_reserved: reserved,
    baseline: reserved ? null : permission.baseline,
    scopes: scopes.map((scope) => scopeOption(access, name, scope)),
  };
}

@ApiTags('Roles')
@Controller('permissions')
export class CatalogController {
  @Get()
  @RequirePermissions('hotel.read')
  @OrPermission('user.manage')
  @OwnTransactions()
  @ReturnsPage('List every permission there is', CatalogEntry)
  list(@Caller() { access }: Actor, @Paged() paging: Paging): Page<CatalogEntry> {
    return mapPage(paging.slice([...access.catalog.permissions.values()]), (permission) => present(access, permission));
  }
}
