import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { HotelActor } from '../../access/actor.js';
import { toCodes } from '../../access/catalog/permit.js';
import { assertAllowed } from '../../access/decide.js';
import type { RoleFacts } from '../../access/facts/facts.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { authorizeRoleEdit, withRole } from '../../access/rules/authorize-definition-edit.js';
import { findNavs } from '../../access/rules/plan-job.js';
import { assertDeletable, replacePermissions } from '../../access/rules/role-definition.js';
import { AuditService, type AuditTarget, changedFields } from '../../audit/audit.service.js';
import { Database } from '../../infra/database/database.js';
import { conflict, found } from '../../infra/http/api-error.js';
import type { Precondition } from '../../infra/http/entity-tag.js';
import { assertSameSlug } from '../../infra/http/fixed-slug.js';
import { catchRefusal, refusalField } from '../../infra/http/refusal.js';
import { HoldersService } from '../holders.service.js';
import { KnownPasswordsService } from '../staff-changes/known-passwords.service.js';
import type { NewRole, RoleChange, RoleRecord, RoleUpdate } from './roles.dto.js';

type Definition = Pick<RoleRecord, 'name' | 'slug' | 'description' | 'permissions' | 'default_navs'>;

function definitionOf({ catalog }: HotelAccess, role: RoleFacts): Definition {
  const { name, slug, description, defaultNavs } = role;
  return {
    name,
    slug,
    description,
    permissions: toCodes(catalog.permitsOfRole(role, 'hotel')),
    default_navs: defaultNavs,
  };
}

function present(actor: HotelAccess, role: RoleFacts, holderCount: number): RoleRecord {
  const refusal = catchRefusal(() => {
    assertAllowed(actor, { permissions: ['role.manage'] });
    assertDeletable(role, holderCount);
  });
  return {
    id: role.id,
    ...definitionOf(actor, role),
    is_system: role.isSystem,
    holder_count: holderCount,
    ...refusalField('delete_refusal', refusal),
  };
}

function roleNamed({ hotel }: HotelAccess, slug: string): RoleFacts {
  return found(
    hotel.roles.find((role) => role.slug === slug),
    'role',
  );
}

function edited({ catalog, hotel }: HotelAccess, role: RoleFacts, update: RoleUpdate): RoleFacts {
  const { name = role.name, description = role.description, default_navs = role.defaultNavs } = update;
  // One that is already there may since have been switched off.
  findNavs(
    hotel,
    default_navs.filter((slug) => !role.defaultNavs.includes(slug)),
    'default_navs',
  );
  const permissions = replacePermissions(catalog, role, update.permissions, 'hotel');
  return { ...role, name, description, permissions, defaultNavs: [...new Set(default_navs)] };
}

const targetOf = ({ id, name }: RoleFacts): AuditTarget => ({ type: 'role', id, name });

@Injectable()
export class RolesService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly holders: HoldersService,
    private readonly audit: AuditService,
    private readonly passwords: KnownPasswordsService,
  ) {}

  async list({ access }: HotelActor): Promise<RoleRecord[]> {
    const counts = await this.holders.countByRole();
    return access.hotel.roles.map((role) => present(access, role, counts.get(role.id) ?? 0));
  }

  async read(actor: HotelActor, slug: string): Promise<RoleRecord> {
    return found(
      (await this.list(actor)).find((role) => role.slug === slug),
      'role',
    );
  }

  async create(caller: HotelActor, input: NewRole): Promise<RoleRecord> {
    const actor = await this.locks.lockHotel(caller);
    const { access } = actor;
    const blank = {
      id: 0,
      slug: input.slug,
      name: '',
      description: '',
      isSystem: false,
      permissions: [],
      defaultNavs: [],
    };
    const draft = edited(access, blank, input);
    authorizeRoleEdit(access, null, draft, []);
    if (access.hotel.roles.some(({ slug }) => slug === input.slug)) {
      throw conflict('slug_taken', `This hotel already has a role "${input.slug}".`, 'slug');
    }
    const role = await this.db.client.role.create({ data: { ...draft, id: undefined } });
    this.audit.record(actor, { action: 'role.create', target: targetOf(role), after: definitionOf(access, role) });
    return present(access, role, 0);
  }

  async update(
    caller: HotelActor,
    slug: string,
    update: RoleUpdate,
    dryRun: boolean,
    precondition: Precondition<RoleRecord>,
  ): Promise<RoleChange> {
    const actor = await this.locks.lockHotel(caller);
    const { access } = actor;
    const before = roleNamed(access, slug);
    const holders = await this.holders.of({ roleId: before.id });
    precondition(present(access, before, holders.length));
    assertSameSlug(slug, update.slug);
    const after = edited(access, before, update);
    authorizeRoleEdit(access, before, after, holders);
    const hotelAfter = withRole(access.hotel, after);
    const passwords = await this.passwords.afterRoleEdit(actor, holders, hotelAfter, dryRun);

    const changed = changedFields(definitionOf(access, before), definitionOf(access, after));
    if (changed && !dryRun) {
      await this.db.client.role.update({ where: { id: before.id }, data: after });
      this.audit.record(actor, { action: 'role.update', target: targetOf(after), ...changed });
    }
    return {
      ...present(access, after, holders.length),
      ...this.holders.effectsOn(holders, access.hotel, hotelAfter),
      ...passwords,
    };
  }

  async delete(caller: HotelActor, slug: string): Promise<void> {
    const actor = await this.locks.lockHotel(caller);
    const role = roleNamed(actor.access, slug);
    assertDeletable(role, (await this.holders.of({ roleId: role.id })).length);
    // Only grants that have ended are left.
    await this.db.client.grant.deleteMany({ where: { roleId: role.id } });
    await this.db.client.role.delete({ where: { id: role.id } });
    this.audit.record(actor, {
      action: 'role.delete',
      target: targetOf(role),
      before: definitionOf(actor.access, role),
    });
  }
}
