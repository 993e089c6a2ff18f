import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../../access/access-locks.js';
import { assertAllowed } from '../../access/decide.js';
import { DepartmentsService } from '../../hotels/departments/departments.service.js';
import { RolesService } from '../../permissions/roles/roles.service.js';
import type { Fault } from './faults.js';
import { refusalFault } from './plan-row.js';
import type { ImportDefinition } from './staff-files.dto.js';

/** Creates the departments and roles that a file needs, as the caller could by hand. */
@Injectable()
export class DefinitionCreator {
  constructor(
    private readonly locks: AccessLocks,
    private readonly departments: DepartmentsService,
    private readonly roles: RolesService,
  ) {}

  refusals({ access }: Locked, definitions: readonly ImportDefinition[]): Fault[] {
    return [...new Set(definitions.map(({ kind }) => kind))].flatMap((kind) => {
      try {
        assertAllowed(access, { permissions: [`${kind}.manage`] });
        return [];
      } catch (error) {
        return refusalFault(null, kind === 'role' ? 'roles' : 'department', error);
      }
    });
  }

  /** Gives the actor with the hotel as it then is. Call `refusals` first. */
  async create(actor: Locked, definitions: readonly ImportDefinition[]): Promise<Locked> {
    for (const { kind, name, slug } of definitions) {
      if (kind === 'role') await this.roles.create(actor, { name, slug, permissions: [] });
      else await this.departments.create(actor, { name, slug });
    }
    return definitions.length > 0 ? this.locks.lockHotel(actor) : actor;
  }
}
