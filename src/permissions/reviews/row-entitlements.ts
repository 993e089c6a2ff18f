// What can be told from a decision of release 0.1, which stored only the person's row in the report.
import { covers, fromCode, type Permit, widest } from '../../access/catalog/permit.js';
import type { Employee, GrantFacts } from '../../access/facts/facts.js';
import { navSubject, newGrant, permissionSubject, roleSubject, valueOf } from '../../access/facts/grants.js';
import { spanOf } from '../../access/facts/in-force.js';
import { isWithin } from '../../access/facts/span.js';
import { permissionRight } from '../../access/holdings.js';
import { entitlementsOf, heldBy, isUsable, isWider, type Setting, type Term } from './entitlements.js';
import type { DatedGrant, ReportRow } from './review.dto.js';

/** The grants that a row shows: those with dates, and without any, the other navs and roles that were in force. */
function grantsIn({ hotel, at }: Setting, row: ReportRow): GrantFacts[] {
  const toTime = (iso: string | null): number | null => (iso === null ? null : Date.parse(iso));
  const grantOf = ({ kind, value, starts_at, expires_at }: Omit<DatedGrant, 'granted_by'>): GrantFacts[] => {
    const subjects = {
      nav: hotel.navs.filter(({ slug }) => slug === value).map(navSubject),
      role: hotel.roles.filter(({ slug }) => slug === value).map(roleSubject),
      permission: [permissionSubject(value)],
    }[kind];
    return subjects.map((subject) => newGrant(subject, { startsAt: toTime(starts_at), expiresAt: toTime(expires_at) }));
  };
  const dated = row.grants.flatMap(grantOf);
  const undated = (kind: 'nav' | 'role', slugs: string[]): GrantFacts[] =>
    slugs
      .filter(
        (slug) => !dated.some((it) => it.kind === kind && valueOf(hotel, it) === slug && isWithin(spanOf(it), at)),
      )
      .flatMap((value) => grantOf({ kind, value, starts_at: null, expires_at: null }));
  return [...dated, ...undated('nav', row.navs), ...undated('role', row.roles)];
}

/** A row shows nothing of pauses or passing on, so only what is usable is compared. */
export function isWiderThanRow(setting: Setting, employee: Employee, row: ReportRow, decidedAt: number): boolean {
  const earlier = { ...setting, at: decidedAt };
  const job = { ...employee.job, level: row.access_level, grants: grantsIn(earlier, row) };
  const rebuilt = entitlementsOf(earlier, { person: { ...employee.person, platformRoles: [] }, job });
  const shown = widest(row.permissions.map(fromCode));
  const wasShown = ({ name, scope }: Permit): boolean => covers(shown.get(name), scope);
  const wasDue = (term: Term): boolean => isWithin(heldBy(term), decidedAt);
  // Roles and navs may have been edited since, so for what was due then, the row has the last word.
  const granted = rebuilt.rights.filter(
    (term) => !wasDue(term) || (term.kind === 'nav' ? row.navs.includes(term.name) : wasShown(term)),
  );
  const fromElsewhere = row.permissions
    .map(fromCode)
    .filter(
      ({ name, scope }) => !granted.some((term) => wasDue(term) && term.name === name && covers(term.scope, scope)),
    )
    .map(permissionRight);
  const then = {
    ...rebuilt,
    isSuperuser: setting.catalog.everything.every(wasShown),
    rights: [...granted.map((term) => ({ ...term, paused: undefined })), ...fromElsewhere],
  };
  return isWider(entitlementsOf(setting, employee), then, setting.at, [isUsable]);
}
