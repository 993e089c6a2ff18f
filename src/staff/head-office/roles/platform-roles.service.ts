import { Injectable } from '@nestjs/common';
import type { Actor } from '../../../access/actor.js';
import { toCodes } from '../../../access/catalog/permit.js';
import { HeadOfficeScope } from '../../../access/cross-hotel/head-office-scope.js';
import { FactsReader } from '../../../access/facts/facts-reader.js';
import type { Access } from '../../../access/resolve-access.js';
import { assertMayGiveRole, authorizePlatformRoleEdit } from '../../../access/rules/head-office.js';
import { assertDeletable, replacePermissions } from '../../../access/rules/role-definition.js';
import { AuditService, type AuditTarget, changedFields } from '../../../audit/audit.service.js';
import type { PlatformRole } from '../../../generated/prisma/client.js';
import { Database } from '../../../infra/database/database.js';
import { onFault } from '../../../infra/database/database-fault.js';
import { conflict, found } from '../../../infra/http/api-error.js';
import type { Precondition } from '../../../infra/http/entity-tag.js';
import { assertSameSlug } from '../../../infra/http/fixed-slug.js';
import { catchRefusal, refusalField } from '../../../infra/http/refusal.js';
import type { NewPlatformRole, PlatformRoleRecord, PlatformRoleUpdate } from './platform-roles.dto.js';

type HeldRole = PlatformRole & { holders: { userId: number }[] };
type Definition = Pick<PlatformRoleRecord, 'name' | 'slug' | 'description' | 'permissions'>;

const include = { holders: { select: { userId: true } } };

const targetOf = ({ id, name }: PlatformRole): AuditTarget => ({ type: 'platform_role', id, name });

function definitionOf({ catalog }: Access, role: PlatformRole): Definition {
  const { name, slug, description } = role;
  return { name, slug, description, permissions: toCodes(catalog.permitsOfRole(role, 'platform')) };
}

function present(viewer: Access, role: HeldRole): PlatformRoleRecord {
  return {
    id: role.id,
    ...definitionOf(viewer, role),
    is_system: role.isSystem,
    holder_count: role.holders.length,
    ...refusalField(
      'assign_refusal',
      catchRefusal(() => assertMayGiveRole(viewer, role)),
    ),
    ...refusalField(
      'delete_refusal',
      catchRefusal(() => assertDeletable(role, role.holders.length)),
    ),
  };
}

@Injectable()
export class PlatformRolesService {
  constructor(
    private readonly db: Database,
    private readonly office: HeadOfficeScope,
    private readonly facts: FactsReader,
    private readonly audit: AuditService,
  ) {}

  list(caller: Actor): Promise<PlatformRoleRecord[]> {
    return this.office.read(caller, async ({ access }) => {
      const roles = await this.db.client.platformRole.findMany({ include, orderBy: { id: 'asc' } });
      return roles.map((role) => present(access, role));
    });
  }

  read(caller: Actor, slug: string): Promise<PlatformRoleRecord> {
    return this.office.read(caller, async ({ access }) => present(access, await this.find(slug)));
  }

  create(caller: Actor, { name, slug, description, permissions }: NewPlatformRole): Promise<PlatformRoleRecord> {
    return this.office.change(caller, async (actor) => {
      const { access } = actor;
      const data = { name, slug, description, permissions: access.catalog.expand(permissions, 'platform') };
      authorizePlatformRoleEdit(access, null, { ...data, id: 0, isSystem: false }, []);
      const role = await onFault(this.db.client.platformRole.create({ data, include }), 'duplicate', () =>
        conflict('slug_taken', `There is already a platform role "${slug}".`, 'slug'),
      );
      this.audit.record(actor, {
        action: 'platform_role.create',
        target: targetOf(role),
        after: definitionOf(access, role),
      });
      return present(access, role);
    });
  }

  update(
    caller: Actor,
    slug: string,
    update: PlatformRoleUpdate,
    precondition: Precondition<PlatformRoleRecord>,
  ): Promise<PlatformRoleRecord> {
    return this.office.change(caller, async (actor) => {
      const { access } = actor;
      const before = await this.find(slug);
      precondition(present(access, before));
      assertSameSlug(slug, update.slug);
      const data = {
        name: update.name ?? before.name,
        description: update.description ?? before.description,
        permissions: replacePermissions(access.catalog, before, update.permissions, 'platform'),
      };
      const after = { ...before, ...data };
      const holders = await this.facts.people(before.holders.map(({ userId }) => userId));
      authorizePlatformRoleEdit(access, before, after, [...holders.values()]);
      const changed = changedFields(definitionOf(access, before), definitionOf(access, after));
      if (changed) {
        await this.db.client.platformRole.update({ where: { slug }, data });
        this.audit.record(actor, { action: 'platform_role.update', target: targetOf(after), ...changed });
      }
      return present(access, after);
    });
  }

  delete(caller: Actor, slug: string): Promise<void> {
    return this.office.change(caller, async (actor) => {
      const role = await this.find(slug);
      assertDeletable(role, role.holders.length);
      await this.db.client.platformRole.delete({ where: { slug } });
      this.audit.record(actor, {
        action: 'platform_role.delete',
        target: targetOf(role),
        before: definitionOf(actor.access, role),
      });
    });
  }

  private async find(slug: string): Promise<HeldRole> {
    return found(await this.db.client.platformRole.findUnique({ where: { slug }, include }), 'platform role');
  }
}
