import { Injectable } from '@nestjs/common';
import { DEFAULT_ROLE } from '../../access/catalog/built-in.js';
import type { Level } from '../../access/catalog/levels.js';
import { covers, type Permit, widest } from '../../access/catalog/permit.js';
import type { HotelFacts, Named, RoleFacts } from '../../access/facts/facts.js';
import { AuditService } from '../../audit/audit.service.js';
import { DepartmentUpdate } from '../../hotels/departments/departments.dto.js';
import { Database } from '../../infra/database/database.js';
import { type DumpRecord, scalarOf } from './dump.js';
import { shown } from './report.js';
import { accepts, firstFree, type Run, slugify, SUFFIX, VIA } from './run.js';
import { isGiven } from './source.js';

type GroupKind = 'department' | 'role';

/** A record of the dump, in one hotel. */
export interface Group {
  record: DumpRecord;
  slug: string;
  id: number;
  /** Whether `id` is a role that Keyrack defined under the same slug. */
  isNamesake: boolean;
}

/** Whether someone of this level, who has the default role, would gain a permission by `role`. */
export function addsPermissions({ actor }: Run, hotel: HotelFacts, role: RoleFacts, level: Level): boolean {
  const { catalog } = actor.access;
  const permitsOf = (each: RoleFacts): readonly Permit[] => catalog.permitsOfRole(each, 'hotel');
  const held = widest([
    ...catalog.baseline(level),
    ...hotel.roles.filter(({ slug }) => slug === DEFAULT_ROLE).flatMap(permitsOf),
  ]);
  return role.isSystem || permitsOf(role).some(({ name, scope }) => !covers(held.get(name), scope));
}

/** What the hotel had under this slug when the dump first came. It is remembered, so that a deletion stands. */
function namesakeOf({ ledger }: Run, kind: GroupKind, hotel: HotelFacts, slug: string): number | undefined {
  const key = `${hotel.id} ${slug} namesake`;
  const present: Named[] = kind === 'role' ? hotel.roles : hotel.departments;
  const id = present.find((each) => each.slug === slug)?.id;
  if (id !== undefined && ledger.idOf(kind, key) === undefined) ledger.add(kind, key, id);
  return ledger.idOf(kind, key);
}

/** Gives a hotel its own copy of the dump's departments and roles. A Django role is a job title, and gets no permission. */
@Injectable()
export class GroupsImporter {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditService,
  ) {}

  async import(run: Run, kind: GroupKind, hotel: HotelFacts, records: DumpRecord[]): Promise<Map<DumpRecord, Group>> {
    const groups = new Map<DumpRecord, Group>();
    const claimed = new Set<string>();
    for (const record of records) {
      const given = scalarOf(record.fields.slug) || scalarOf(record.fields.name);
      const wanted = accepts(DepartmentUpdate, { slug: given }) ? given : slugify(given) || kind;
      const slug = firstFree(wanted, '-', (each) => claimed.has(each));
      claimed.add(slug);
      const importedId = run.ledger.idOf(kind, `${hotel.id} ${slug}`);
      const namesakeId = importedId === undefined ? namesakeOf(run, kind, hotel, slug) : undefined;
      const id = importedId ?? namesakeId;
      if (id !== undefined) run.report.tallies[kind].existing += 1;
      else if (slug !== record.fields.slug) run.report.note(record, `its slug becomes ${shown(slug)}.`);
      const isNamesake = namesakeId !== undefined;
      groups.set(record, { record, slug, isNamesake, id: id ?? (await this.create(run, kind, hotel, record, slug)) });
    }
    return groups;
  }

  /** Gives a new hotel's default roles, which nothing refers to yet, the free ids of the dump's roles of the same slug. */
  async renumberDefaults(run: Run, records: DumpRecord[]): Promise<void> {
    const { role } = this.db.client;
    // Holders of a system role's namesake all get a stand-in, which takes the id.
    for (const { id: ownId, slug } of await role.findMany({ where: { isSystem: false } })) {
      const record = records.find(({ fields }) => fields.slug === slug);
      const id = record && run.ids.take('role', record);
      if (id !== undefined) await role.update({ where: { id: ownId }, data: { id } });
    }
  }

  /** The role without permissions that stands in for a namesake. It is made when its first holder needs it. */
  async standIn(run: Run, hotel: HotelFacts, { record, slug }: Group): Promise<number> {
    const key = `${hotel.id} ${slug} stand-in`;
    const knownId = run.ledger.idOf('role', key);
    if (knownId !== undefined) return knownId;
    const taken = await this.db.client.role.findMany({ select: { slug: true } });
    const ownSlug = firstFree(slug.slice(0, 50) + SUFFIX, '-', (each) => taken.some((role) => role.slug === each));
    return this.create(run, 'role', hotel, record, ownSlug, key);
  }

  private async create(
    run: Run,
    kind: GroupKind,
    hotel: HotelFacts,
    record: DumpRecord,
    slug: string,
    key = `${hotel.id} ${slug}`,
  ): Promise<number> {
    const fields = {
      name: run.text(record, 'name', 100) || slug,
      slug,
      description: run.text(record, 'description', 500),
    };
    const data = { ...fields, id: run.ids.take(kind, record) };
    const { role, department } = this.db.client;
    const { id } = await (kind === 'role' ? role.create({ data }) : department.create({ data }));
    run.created(kind, record, key, id, !isGiven(record.fields.hotel));
    const target = { type: kind, id, name: fields.name };
    this.audit.record(run.actor, {
      action: `${kind}.create`,
      hotelId: hotel.id,
      target,
      after: { ...fields, via: VIA },
    });
    return id;
  }
}
