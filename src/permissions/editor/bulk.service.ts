import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../../access/access-locks.js';
import type { HotelActor } from '../../access/actor.js';
import type { Employee, HotelFacts, Job } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import { slugsOf, valueOf } from '../../access/facts/grants.js';
import { assignedNavs, assignedRoles } from '../../access/facts/in-force.js';
import { navRight } from '../../access/holdings.js';
import { assertNotDirectorys } from '../../access/rules/directory-owned.js';
import { assertNotWithheld } from '../../access/rules/give-only-what-you-hold.js';
import { changesAnything } from '../../access/rules/job-edit.js';
import { assertReaches } from '../../access/rules/own-department.js';
import { findDepartmentId, findNavs, findRoles, type JobFields, planJob } from '../../access/rules/plan-job.js';
import { invalidField } from '../../infra/http/api-error.js';
import { StaffChangesService } from '../staff-changes/staff-changes.service.js';
import type { BulkStaffUpdate } from './bulk-staff.dto.js';
import type { BulkResult, BulkUpdate } from './editor.dto.js';

type Adjust = (current: string[]) => string[];

function adjustment(hotel: HotelFacts, kind: 'navs' | 'roles', update: BulkUpdate): Adjust {
  const find = kind === 'navs' ? findNavs : findRoles;
  const add = slugsOf(find(hotel, update[`add_${kind}`] ?? [], `add_${kind}`));
  const remove = slugsOf(find(hotel, update[`remove_${kind}`] ?? [], `remove_${kind}`));
  const both = add.find((slug) => remove.includes(slug));
  if (both) throw invalidField(`remove_${kind}`, `"${both}" is both added and removed.`);
  return (current) => [...current.filter((slug) => !remove.includes(slug)), ...add];
}

@Injectable()
export class BulkService {
  constructor(
    private readonly locks: AccessLocks,
    private readonly facts: FactsReader,
    private readonly changes: StaffChangesService,
  ) {}

  async update(caller: HotelActor, update: BulkUpdate, dryRun: boolean): Promise<BulkResult> {
    const actor = await this.locks.lockHotel(caller);
    const { hotel, at } = actor.access;
    const navs = adjustment(hotel, 'navs', update);
    const roles = adjustment(hotel, 'roles', update);
    // A replacement quietly leaves a reserved nav or a directory's grant alone; asking for its removal by name deserves an answer.
    for (const slug of update.remove_navs ?? []) assertNotWithheld(actor.access, navRight(slug));

    const targets = await this.targetsOf(hotel, update);
    for (const { job } of targets) {
      const named = { nav: update.remove_navs, role: update.remove_roles, permission: [] as string[] };
      assertNotDirectorys(job.grants.filter((grant) => named[grant.kind]?.includes(valueOf(hotel, grant))));
    }
    const fieldsFor = (job: Job): JobFields => ({
      allowed_navs: navs(slugsOf(assignedNavs(hotel, job, at))),
      roles: roles(slugsOf(assignedRoles(hotel, job, at))),
    });
    return this.apply(actor, targets, fieldsFor, dryRun);
  }

  async updateStaff(
    caller: HotelActor,
    { staff_ids, ...fields }: BulkStaffUpdate,
    dryRun: boolean,
  ): Promise<BulkResult> {
    const shutsOut = fields.is_active === false && !dryRun;
    const actor = await (shutsOut ? this.locks.lockHotelUrgently(caller) : this.locks.lockHotel(caller));
    const targets = await this.targetsOf(actor.access.hotel, { staff_ids });
    for (const { job } of targets) assertReaches(actor.access, 'staff.update', job);
    const { ends_on } = fields;
    const late = targets.find(({ job }) => ends_on && job.startsOn && ends_on < job.startsOn);
    if (late)
      throw invalidField(
        'ends_on',
        `${late.person.username} starts on ${late.job.startsOn}, which is after ${ends_on}.`,
      );
    return this.apply(actor, targets, () => fields, dryRun);
  }

  private async apply(
    actor: Locked,
    targets: Employee[],
    fieldsFor: (job: Job) => JobFields,
    dryRun: boolean,
  ): Promise<BulkResult> {
    const edits = targets
      .map(({ person, job }) => ({ person, before: job, after: planJob(actor.access, job, fieldsFor(job)) }))
      .filter(changesAnything);
    const effects = await this.changes.effectsOf(actor.access, edits);
    const { passwords } = await this.changes.apply(actor, edits, { via: 'bulk', dryRun });
    return { updated: edits.length, unchanged: targets.length - edits.length, ...effects, ...passwords };
  }

  private async targetsOf(hotel: HotelFacts, { staff_ids, department }: BulkUpdate): Promise<Employee[]> {
    if (department !== undefined && !staff_ids)
      return this.facts.employees({ departmentId: findDepartmentId(hotel, department) });
    if (department !== undefined || !staff_ids) throw invalidField('staff_ids', 'Give either staff_ids or department.');
    const targets = await this.facts.employees({ id: { in: staff_ids } });
    const strangers = staff_ids.filter((id) => !targets.some(({ job }) => job.id === id));
    if (strangers.length > 0)
      throw invalidField('staff_ids', `This hotel has no staff member ${strangers.join(', ')}.`);
    return targets;
  }
}
