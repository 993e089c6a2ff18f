import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { HotelActor } from '../../access/actor.js';
import { AuditService, type AuditTarget, changedFields } from '../../audit/audit.service.js';
import type { Department } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { onFault } from '../../infra/database/database-fault.js';
import { BY_SEARCH_TEXT } from '../../infra/database/search-text.js';
import { conflict, found } from '../../infra/http/api-error.js';
import type { Precondition } from '../../infra/http/entity-tag.js';
import { assertSameSlug } from '../../infra/http/fixed-slug.js';
import { mapPage, type Page, type Paging } from '../../infra/http/paging.js';
import type { DepartmentRecord, DepartmentUpdate, NewDepartment } from './departments.dto.js';

const include = { _count: { select: { staff: true } } };

function present({
  id,
  name,
  slug,
  description,
  _count,
}: Department & { _count: { staff: number } }): DepartmentRecord {
  return { id, name, slug, description, staff_count: _count.staff };
}

const targetOf = ({ id, name }: DepartmentRecord): AuditTarget => ({ type: 'department', id, name });

@Injectable()
export class DepartmentsService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly audit: AuditService,
  ) {}

  async list(paging: Paging): Promise<Page<DepartmentRecord>> {
    const { department } = this.db.client;
    const page = await paging.load(
      (window) => department.findMany({ include, orderBy: BY_SEARCH_TEXT, ...window }),
      () => department.count(),
    );
    return mapPage(page, present);
  }

  async read(slug: string): Promise<DepartmentRecord> {
    return present(found(await this.db.client.department.findFirst({ where: { slug }, include }), 'department'));
  }

  async create(actor: HotelActor, input: NewDepartment): Promise<DepartmentRecord> {
    const taken = (): Error => conflict('slug_taken', `This hotel already has a department "${input.slug}".`, 'slug');
    const department = present(
      await onFault(this.db.client.department.create({ data: { ...input }, include }), 'duplicate', taken),
    );
    this.audit.record(actor, { action: 'department.create', target: targetOf(department), after: input });
    return department;
  }

  async update(
    caller: HotelActor,
    slug: string,
    update: DepartmentUpdate,
    precondition: Precondition<DepartmentRecord>,
  ): Promise<DepartmentRecord> {
    const actor = await this.locks.lockHotel(caller);
    const before = await this.read(slug);
    precondition(before);
    assertSameSlug(slug, update.slug);
    const after = present(
      await this.db.client.department.update({ where: { id: before.id }, data: { ...update }, include }),
    );
    const changed = changedFields(before, after);
    if (changed) this.audit.record(actor, { action: 'department.update', target: targetOf(after), ...changed });
    return after;
  }

  async delete(caller: HotelActor, slug: string): Promise<void> {
    const actor = await this.locks.lockHotel(caller);
    const department = await this.read(slug);
    const { id, name, staff_count } = department;
    if (staff_count > 0) {
      throw conflict(
        'department_in_use',
        `${name} has ${staff_count} ${staff_count === 1 ? 'person' : 'people'}. Move them first.`,
      );
    }
    await this.db.client.department.delete({ where: { id } });
    this.audit.record(actor, { action: 'department.delete', target: targetOf(department), before: department });
  }
}
