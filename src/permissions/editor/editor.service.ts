import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import { AccessService } from '../../access/access.service.js';
import type { HotelActor } from '../../access/actor.js';
import { changesBetween } from '../../access/changes.js';
import { unusablePermissions } from '../../access/decide.js';
import type { HotelFacts, Job } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import { slugsOf } from '../../access/facts/grants.js';
import { assignedNavs, assignedRoles } from '../../access/facts/in-force.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { planJob } from '../../access/rules/plan-job.js';
import { type Precondition, tagOf, type Versioning } from '../../infra/http/entity-tag.js';
import { accessSnapshot } from '../staff-changes/job-snapshot.js';
import { StaffChangesService } from '../staff-changes/staff-changes.service.js';
import type { AccessUpdate, StaffAccess, StaffAccessChange } from './editor.dto.js';

export interface WithTag<T> {
  body: T;
  etag: string;
}

export interface StoredAccess {
  hotel: HotelFacts;
  job: Job;
}

/** It covers what is in force as well as what is stored, since an editor's replacement depends on both. */
export const ACCESS_VERSION: Versioning<StoredAccess> = {
  subject: "this person's access",
  stateOf({ hotel, job }) {
    const now = Date.now();
    return [
      accessSnapshot(hotel, job, now),
      slugsOf(assignedNavs(hotel, job, now)).sort(),
      slugsOf(assignedRoles(hotel, job, now)).sort(),
    ];
  },
};

function present(access: HotelAccess, job: Job): StaffAccess {
  const { hotel, payload, at } = access;
  return {
    staff_id: job.id,
    ...payload,
    roles: slugsOf(assignedRoles(hotel, job, at)).sort(),
    assigned_navs: slugsOf(assignedNavs(hotel, job, at)),
    assigned_access_level: job.level,
    unusable_permissions: unusablePermissions(access),
  };
}

@Injectable()
export class EditorService {
  constructor(
    private readonly access: AccessService,
    private readonly locks: AccessLocks,
    private readonly facts: FactsReader,
    private readonly changes: StaffChangesService,
  ) {}

  async read({ access: { hotel } }: HotelActor, staffId: number): Promise<WithTag<StaffAccess>> {
    const { person, job } = await this.facts.employee(staffId);
    return {
      body: present(this.access.resolveStaffNavigation(person, hotel), job),
      etag: tagOf(ACCESS_VERSION, { hotel, job }),
    };
  }

  async update(
    caller: HotelActor,
    staffId: number,
    update: AccessUpdate,
    dryRun: boolean,
    precondition: Precondition<StoredAccess>,
  ): Promise<WithTag<StaffAccessChange>> {
    const actor = await this.locks.lockHotel(caller);
    const { hotel } = actor.access;
    const { person, job } = await this.facts.employee(staffId);
    precondition({ hotel, job });
    const edit = { person, before: job, after: planJob(actor.access, job, update) };
    const effects = await this.changes.effectsOf(actor.access, [edit]);
    const { passwords } = await this.changes.apply(actor, [edit], { via: 'editor', dryRun });
    const [before, after] = this.changes.outcomeOf(actor.access, edit);
    return {
      body: { ...present(after, edit.after), changes: changesBetween(before, after), ...effects, ...passwords },
      etag: tagOf(ACCESS_VERSION, { hotel, job: dryRun ? job : edit.after }),
    };
  }
}
