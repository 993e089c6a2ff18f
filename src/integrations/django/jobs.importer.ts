import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import { DEFAULT_ROLE } from '../../access/catalog/built-in.js';
import { type Level, LEVELS } from '../../access/catalog/levels.js';
import type { GrantFacts, HotelFacts, Job, Person } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import { navSubject, newGrant, roleSubject } from '../../access/facts/grants.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { planHire } from '../../access/rules/plan-job.js';
import { Database } from '../../infra/database/database.js';
import { found } from '../../infra/http/api-error.js';
import { StaffChangesService } from '../../permissions/staff-changes/staff-changes.service.js';
import { type DumpRecord, flagOf, scalarOf } from './dump.js';
import { adminFlagOf, type DumpedJob, isFlaggedAdmin } from './dumped-jobs.js';
import { addsPermissions, type Group, GroupsImporter } from './groups.importer.js';
import { inheritedNavIds } from './menus.js';
import { shown } from './report.js';
import { type Run, VIA } from './run.js';
import { isGiven } from './source.js';

/** What the dump's records became in one hotel. */
export interface Workplace {
  hotel: HotelFacts;
  navs: Map<DumpRecord, number>;
  departments: Map<DumpRecord, Group>;
  roles: Map<DumpRecord, Group>;
}

interface Hire extends DumpedJob {
  person: Person;
  level: Level;
  roleId: number | undefined;
}

function levelOf({ report }: Run, record: DumpRecord): Level {
  const given = scalarOf(record.fields.access_level);
  const level = LEVELS.find((each) => each === given.toLowerCase());
  if (given && !level) report.warn(record, `${shown(given)} is not an access level, so they get regular_staff.`);
  return level ?? 'regular_staff';
}

/** What a reference became in this hotel. One that leads nowhere, or to another hotel, is reported. */
function follow<T>(
  run: Run,
  record: DumpRecord,
  kind: 'nav' | 'role' | 'department',
  reference: unknown,
  here: Map<DumpRecord, T>,
): T | undefined {
  if (!isGiven(reference)) return undefined;
  const target = run.source[kind].find(reference);
  const result = target && here.get(target);
  const why = target ? 'belongs to another hotel' : 'is not in the dump';
  if (result === undefined) run.report.warn(record, `the ${kind} ${shown(reference)} ${why}, and was left out.`);
  return result;
}

function stillThere<T extends { id: number }>(
  run: Run,
  record: DumpRecord,
  what: string,
  items: T[],
  id: number | undefined,
): T[] {
  const matches = items.filter((item) => item.id === id);
  if (id !== undefined && matches.length === 0)
    run.report.warn(record, `a ${what} of theirs has been deleted here, and was left out.`);
  return matches;
}

function jobOf(run: Run, access: HotelAccess, workplace: Workplace, hire: Hire): Job {
  const { hotel } = access;
  const { record, user, person } = hire;
  const { fields } = record;
  const isAdmin = adminFlagOf(hire);
  if (isAdmin === undefined && isFlaggedAdmin(hire) && hire.level !== 'super_staff_admin')
    run.report.warn(record, `is_admin was left out, as they have a level or a role. They are ${hire.level}.`);
  const named = [...(isAdmin === undefined ? [] : [isAdmin ? 'admin' : 'manager']), DEFAULT_ROLE];
  const roles = named.filter((slug) => hotel.roles.some((role) => role.slug === slug));
  if (roles.length < named.length)
    run.report.warn(record, `the hotel has deleted one of the roles ${named.join(' and ')}.`);
  const listed = fields.allowed_navigation_items;
  // Only a dump that knows no menus at all leaves them to the roles' defaults.
  const allowed_navs = listed === undefined && isAdmin !== undefined ? undefined : [];
  const job = found(planHire(access, person, { roles, allowed_navs }).after, 'job');

  // Not through the plan, which would refuse an item that is switched off. Held, it returns when it is switched on.
  const ownIds = [listed ?? []].flat().map((nav) => follow(run, record, 'nav', nav, workplace.navs));
  const navIds = new Set([...ownIds, ...inheritedNavIds(run, record, hire.level, workplace.navs)]);
  const navs = [...navIds].flatMap((id) => stillThere(run, record, 'nav', hotel.navs, id));
  const titles = stillThere(run, record, 'role', hotel.roles, hire.roleId).filter(({ slug }) => !roles.includes(slug));
  const grants: GrantFacts[] = [...titles.map(roleSubject), ...navs.map(navSubject)].map((subject) =>
    newGrant(subject),
  );
  const isActive = flagOf(fields.is_active, true);
  if (isActive && person.isActive && !person.isSuperuser && allowed_navs && navs.length === 0)
    run.report.warn(record, 'their menu is empty. Give them modules on the Staff page.');
  const department = follow(run, record, 'department', fields.department, workplace.departments);
  return {
    ...job,
    id: (record === user ? undefined : run.ids.take('staff', record)) ?? 0,
    level: hire.level,
    isActive,
    firstName: run.text(record, 'first_name', 150) || person.firstName,
    lastName: run.text(record, 'last_name', 150) || person.lastName,
    phoneNumber: run.text(record, 'phone_number', 40),
    departmentId: stillThere(run, record, 'department', hotel.departments, department?.id)[0]?.id ?? null,
    grants: [...grants, ...job.grants],
  };
}

@Injectable()
export class JobsImporter {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly facts: FactsReader,
    private readonly changes: StaffChangesService,
    private readonly groups: GroupsImporter,
  ) {}

  /** In the hotel's scope. Whoever has or had a job here is left as they are. */
  async import(run: Run, workplace: Workplace, staff: DumpedJob[], userIds: Map<DumpRecord, number>): Promise<void> {
    const hotelId = workplace.hotel.id;
    const hires = await this.newcomers(run, workplace, staff, userIds);
    // Read again, for the roles that were added just now.
    const actor = await this.locks.lockHotel(run.actor, hotelId);
    const edits = hires.map((hire) => ({
      person: hire.person,
      before: null,
      after: jobOf(run, actor.access, workplace, hire),
    }));
    const { staffIds } = await this.changes.apply(actor, edits, { via: VIA });
    for (const { record, user, person } of hires)
      run.created(
        'staff',
        record,
        `${hotelId} ${person.id}`,
        found(staffIds.get(person.id), 'staff member'),
        record === user,
      );
  }

  private async newcomers(
    run: Run,
    workplace: Workplace,
    staff: DumpedJob[],
    userIds: Map<DumpRecord, number>,
  ): Promise<Hire[]> {
    const { ledger, report } = run;
    const people = await this.facts.people(staff.flatMap(({ user }) => userIds.get(user) ?? []));
    const employed = new Set(
      (await this.db.client.staff.findMany({ select: { userId: true } })).map(({ userId }) => userId),
    );
    const seen = new Set<Person>();
    const hires: Hire[] = [];
    for (const entry of staff) {
      const { record, user } = entry;
      const person = people.get(userIds.get(user) ?? 0);
      if (!person) {
        report.skip('staff', record, 'its user was skipped, or has been deleted here.');
      } else if (seen.has(person)) {
        report.skip('staff', record, 'its user has an earlier staff record in the same hotel.');
      } else if (employed.has(person.id) || ledger.idOf('staff', `${workplace.hotel.id} ${person.id}`) !== undefined) {
        report.tallies.staff.existing += 1;
      } else {
        const level = levelOf(run, record);
        hires.push({ ...entry, person, level, roleId: await this.roleFor(run, workplace, record, level) });
      }
      if (person) seen.add(person);
    }
    return hires;
  }

  /** A job title that matches one of Keyrack's roles must not bring that role's permissions with it. */
  private async roleFor(
    run: Run,
    { hotel, roles }: Workplace,
    record: DumpRecord,
    level: Level,
  ): Promise<number | undefined> {
    const group = follow(run, record, 'role', record.fields.role, roles);
    if (!group?.isNamesake) return group?.id;
    const namesake = hotel.roles.find(({ id }) => id === group.id);
    if (namesake && !addsPermissions(run, hotel, namesake, level)) {
      run.report.note(group.record, "holders who gain no permission by Keyrack's role of that slug get that role.");
      return group.id;
    }
    run.report.note(
      record,
      `Keyrack's role ${shown(group.slug)} would add permissions, so they get a role of the same name that has none.`,
    );
    return this.groups.standIn(run, hotel, group);
  }
}
