import { createHash } from 'node:crypto';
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
import { ApiError } from '../../infra/http/api-error.js';
import { accessSnapshot } from '../staff-changes/job-snapshot.js';
import { StaffChangesService } from '../staff-changes/staff-changes.service.js';
import type { AccessUpdate, StaffAccess, StaffAccessChange } from './editor.dto.js';

export interface Tagged<T> {
  body: T;
  etag: string;
}

/** It covers what is in force as well as what is stored, since an editor's replacement depends on both. */
function etagOf(hotel: HotelFacts, job: Job): string {
  const now = Date.now();
  const state = [
    accessSnapshot(hotel, job, now),
    slugsOf(assignedNavs(hotel, job, now)).sort(),
    slugsOf(assignedRoles(hotel, job, now)).sort(),
  ];
  return `"${createHash('sha256').update(JSON.stringify(state)).digest('base64url').slice(0, 27)}"`;
}

/** Proxies that compress a response mark its tag as weak, so that mark is ignored. */
function assertCurrent(ifMatch: string | undefined, etag: string): void {
  const tags = ifMatch?.split(',').map((tag) => tag.trim().replace(/^W\//, '')) ?? ['*'];
  if (!tags.includes('*') && !tags.includes(etag)) {
    throw new ApiError(
      412,
      'precondition_failed',
      "Someone else has changed this person's access since you loaded it. Reload, and try again.",
    );
  }
}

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

  async read({ access: { hotel } }: HotelActor, staffId: number): Promise<Tagged<StaffAccess>> {
    const { person, job } = await this.facts.employee(staffId);
    return { body: present(this.access.resolveStaffNavigation(person, hotel), job), etag: etagOf(hotel, job) };
  }

  async update(
    caller: HotelActor,
    staffId: number,
    update: AccessUpdate,
    { ifMatch, dryRun }: { ifMatch?: string; dryRun: boolean },
  ): Promise<Tagged<StaffAccessChange>> {
    const actor = await this.locks.lockHotel(caller);
    const { hotel } = actor.access;
    const { person, job } = await this.facts.employee(staffId);
    assertCurrent(ifMatch, etagOf(hotel, job));
    const edit = { person, before: job, after: planJob(actor.access, job, update) };
    const affected = await this.changes.affectedBy(actor.access, [edit]);
    const { passwords } = await this.changes.apply(actor, [edit], { via: 'editor', dryRun });
    const [before, after] = this.changes.outcomeOf(actor.access, edit);
    return {
      body: { ...present(after, edit.after), changes: changesBetween(before, after), affected, ...passwords },
      etag: etagOf(hotel, dryRun ? job : edit.after),
    };
  }
}
