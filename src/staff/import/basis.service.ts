import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { Locked } from '../../access/access-locks.js';
import type { HotelFacts, Person } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { Prisma } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { ImportPlanner } from './import-planner.service.js';
import type { Roster } from './roster.js';
import type { ImportDefinition } from './staff-files.dto.js';

/** With more, planning again is no slower than comparing them. */
const MOST_COMPARED = 500;

/** By user id. */
type StaffVersions = ReadonlyMap<number, string | null>;

/** All that a plan was made from. */
export interface Basis {
  /** The importer's, before the file's departments and roles were created. */
  access: HotelAccess;
  created: readonly ImportDefinition[];
  current: Roster;
  former?: Roster;
  /** Those whose facts were read, by user id. */
  people: ReadonlyMap<number, Person>;
  /** Who is missing from the file depends on everyone else too. */
  listsMissing: boolean;
}

const isSamePerson = (a: Person, b?: Person): boolean =>
  isDeepStrictEqual({ ...a, lastLoginAt: null }, { ...b, lastLoginAt: null });

function without(hotel: HotelFacts, created: Basis['created']): HotelFacts {
  const isOlder = (kind: ImportDefinition['kind'], slug: string): boolean =>
    !created.some((each) => each.kind === kind && each.slug === slug);
  return {
    ...hotel,
    roles: hotel.roles.filter(({ slug }) => isOlder('role', slug)),
    departments: hotel.departments.filter(({ slug }) => isOlder('department', slug)),
  };
}

/** Tells whether a plan that was made without the hotel's lock is the one that would be made under it. */
@Injectable()
export class ImportBasis {
  constructor(
    private readonly db: Database,
    private readonly facts: FactsReader,
    private readonly planner: ImportPlanner,
  ) {}

  /** Of present and former staff, but for those whom this transaction hired. Read them before anything else. */
  async versions(hotelId: number): Promise<StaffVersions> {
    // With no parameter it is planned afresh each time, for tables that an import may just have made far larger.
    const rows = await this.db.client.$queryRaw<{ id: number; version: string | null }[]>`
      SELECT s.user_id AS id, v.version FROM staff s LEFT JOIN access_versions v ON v.key = 'user:' || s.user_id
      WHERE s.hotel_id = ${Prisma.raw(String(hotelId))} AND v.version IS DISTINCT FROM (SELECT current_version())`;
    return new Map(rows.map(({ id, version }) => [id, version]));
  }

  /** Call it before any existing person is written. A name that was taken meanwhile is left to the unique index. */
  async holds({ access }: Locked, before: StaffVersions, basis: Basis): Promise<boolean> {
    const isSameImporter = access.at < basis.access.validUntil && isSamePerson(basis.access.person, access.person);
    if (!isSameImporter || !isDeepStrictEqual(basis.access.hotel, without(access.hotel, basis.created))) return false;

    const now = await this.versions(access.hotel.id);
    const moved = [...new Set([...before.keys(), ...now.keys()])].filter((id) => before.get(id) !== now.get(id));
    return moved.length === 0 || (moved.length <= MOST_COMPARED && (await this.areAsPlanned(moved, basis)));
  }

  /** A version also moves at a sign-in, and at a change to someone whom the file does not concern. */
  private async areAsPlanned(userIds: number[], basis: Basis): Promise<boolean> {
    for (const which of ['current', 'former'] as const) {
      const planned = basis[which]?.entries.filter(({ userId }) => userIds.includes(userId));
      if (planned && !isDeepStrictEqual(planned, (await this.planner.roster(which, userIds)).entries)) return false;
    }
    const people = await this.facts.people(userIds);
    return userIds.every((id) => {
      const planned = basis.people.get(id);
      return planned ? isSamePerson(planned, people.get(id)) : !basis.listsMissing;
    });
  }
}
