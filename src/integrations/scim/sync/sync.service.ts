import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../../../access/access-locks.js';
import { AccessService } from '../../../access/access.service.js';
import { commandLineActor, type Origin, originOf } from '../../../access/actor.js';
import { Catalog } from '../../../access/catalog/catalog.js';
import { whereWorking } from '../../../access/facts/employment.js';
import { FactsReader } from '../../../access/facts/facts-reader.js';
import type { PasswordNotice } from '../../../access/payload.dto.js';
import type { HotelAccess } from '../../../access/resolve-access.js';
import { changesAnything, type JobEdit } from '../../../access/rules/job-edit.js';
import { AuditService } from '../../../audit/audit.service.js';
import type { Directory } from '../../../generated/prisma/client.js';
import { batchesOf } from '../../../infra/database/batches.js';
import { updateRows } from '../../../infra/database/bulk-write.js';
import { Database } from '../../../infra/database/database.js';
import { found } from '../../../infra/http/api-error.js';
import { StaffChangesService } from '../../../permissions/staff-changes/staff-changes.service.js';
import { UserTies } from '../../../users/user-ties.js';
import type { Attributes } from '../protocol/schemas.js';
import { keyOf } from '../protocol/match-filter.js';
import { type Mapping, mappingsOf } from './mapping.js';
import { type Details, detailsOf } from './person-details.js';
import type { Placement } from './plan-placement.js';
import { planSync } from './plan-sync.js';
import { ProblemsService } from './problems.service.js';

/** A directory, read under its lock, and whom the trail names for what it does. */
export interface Syncing {
  directory: Directory;
  origin: Origin;
}

interface Member {
  id: string;
  userId: number;
  isEnabled: boolean;
  details: Details;
  mappings: Mapping[];
  placements: Record<number, Placement | undefined>;
}

export interface HotelSync {
  access: HotelAccess;
  edits: JobEdit[];
  notices: PasswordNotice[];
  problems: string[];
}

/** Brings people's jobs in line with their groups. It works from what is stored, so running it twice changes nothing. */
@Injectable()
export class SyncService {
  constructor(
    private readonly db: Database,
    private readonly catalog: Catalog,
    private readonly locks: AccessLocks,
    private readonly facts: FactsReader,
    private readonly access: AccessService,
    private readonly changes: StaffChangesService,
    private readonly ties: UserTies,
    private readonly problems: ProblemsService,
    private readonly audit: AuditService,
  ) {}

  async sync(syncing: Syncing, memberIds: readonly string[], dryRun = false): Promise<HotelSync[]> {
    const members = await this.membersOf(syncing.directory, memberIds);
    const stored = new Map(members.map(({ id, placements }) => [id, { ...placements }]));
    const outcomes: HotelSync[] = [];
    for (const [hotelId, concerned] of await this.byHotel(syncing.directory, members)) {
      outcomes.push(await this.db.inHotel(hotelId, () => this.syncHotel(syncing, hotelId, concerned, dryRun)));
    }
    if (dryRun) return outcomes;
    const moved = members.filter(({ id, placements }) => !isDeepStrictEqual(placements, stored.get(id)));
    await updateRows(
      this.db.client,
      'directory_users',
      moved.map(({ id, placements }) => ({ id, placements })),
    );
    const problems = outcomes.flatMap(({ problems, notices }) => [...problems, ...notices.map(({ text }) => text)]);
    await this.problems.note(syncing.directory.id, problems);
    return outcomes;
  }

  private async membersOf(directory: Directory, ids: readonly string[]): Promise<Member[]> {
    const mappings = mappingsOf(directory).map((mapping) => ({ mapping, nameKey: keyOf(mapping.group) }));
    const members: Member[] = [];
    for (const batch of batchesOf(ids)) {
      const rows = await this.db.client.directoryUser.findMany({
        where: { directoryId: directory.id, id: { in: batch } },
        include: { memberships: { select: { group: { select: { nameKey: true } } } } },
        orderBy: { userId: 'asc' },
      });
      for (const { id, userId, isActive, attributes, placements, memberships } of rows) {
        const groups = new Set(memberships.map(({ group }) => group.nameKey));
        members.push({
          id,
          userId,
          isEnabled: isActive,
          details: detailsOf(attributes as Attributes),
          mappings: mappings.filter(({ nameKey }) => groups.has(nameKey)).map(({ mapping }) => mapping),
          placements: placements as Member['placements'],
        });
      }
    }
    return members;
  }

  /** In the order of the hotels' ids, which is the order of their locks. */
  private async byHotel({ hotelIds }: Directory, members: Member[]): Promise<[number, Member[]][]> {
    const concerned = new Map(hotelIds.toSorted((a, b) => a - b).map((id) => [id, new Set<Member>()]));
    for (const batch of batchesOf(members)) {
      const byUser = new Map(batch.map((member) => [member.userId, member]));
      for (const { userId, hotelId } of await this.ties.employments([...byUser.keys()])) {
        concerned.get(hotelId)?.add(found(byUser.get(userId), 'user'));
      }
      for (const member of batch) for (const { hotelId } of member.mappings) concerned.get(hotelId)?.add(member);
    }
    return [...concerned].flatMap(([id, set]) => (set.size > 0 ? [[id, [...set]]] : []));
  }

  private async syncHotel(
    { directory, origin }: Syncing,
    hotelId: number,
    members: Member[],
    dryRun: boolean,
  ): Promise<HotelSync> {
    // A leaver goes whoever they are, so the write itself has a superuser's power. `planSync` judges what is gained.
    const caller = commandLineActor(this.catalog, null);
    const operator = await (members.some(({ isEnabled }) => isEnabled)
      ? this.locks.lockHotel(caller, hotelId)
      : this.locks.lockHotelUrgently(caller, hotelId));
    const actor: Locked = { ...operator, ...originOf(origin) };
    const { hotel } = actor.access;
    const people = await this.facts.people([directory.managerId, ...members.map((each) => each.userId)]);
    const manager = this.access.resolveStaffNavigation(found(people.get(directory.managerId), 'user'), hotel);

    const [edits, problems]: [JobEdit[], string[]] = [[], []];
    for (const batch of batchesOf(members)) {
      for (const { userId, isEnabled, details, mappings, placements } of batch) {
        const standing = {
          directory: { id: directory.id, name: directory.name },
          hotel,
          isEnabled,
          mappings: mappings.filter((each) => each.hotelId === hotelId),
          last: placements[hotelId],
        };
        const { edit, placement, problem } = planSync(manager, found(people.get(userId), 'user'), standing, details);
        if (edit && changesAnything(edit)) edits.push(edit);
        if (placement) placements[hotelId] = placement;
        if (problem) problems.push(problem);
      }
      await yieldToEventLoop();
    }
    const { passwords } = await this.changes.apply(actor, edits, { via: 'directory', dryRun });
    if (await this.removesLastAdmin(edits)) {
      problems.push(`${hotel.name} is left without an active super staff admin. Give it another.`);
      const target = { type: 'hotel', id: hotelId, name: hotel.name };
      if (!dryRun) this.audit.record(origin, { action: 'directory.last_admin', hotelId: null, target });
    }
    return { access: actor.access, edits, problems, notices: passwords.password_notices ?? [] };
  }

  /** The answer is the same before and after the edits are written. */
  private async removesLastAdmin(edits: readonly JobEdit[]): Promise<boolean> {
    const isAdmin = (job: JobEdit['after']): boolean => job?.isActive === true && job.level === 'super_staff_admin';
    const leaving = edits.flatMap(({ before, after }) =>
      before && isAdmin(before) && !isAdmin(after) ? before.id : [],
    );
    if (leaving.length === 0 || edits.some(({ after }) => isAdmin(after))) return false;
    const where = { accessLevel: 'super_staff_admin', id: { notIn: leaving }, user: { isActive: true } } as const;
    return (await this.db.client.staff.count({ where: { ...where, ...whereWorking() } })) === 0;
  }
}
