// Modules and permissions that are of no use without each other.
import { fromCode } from '../../access/catalog/permit.js';
import { decide } from '../../access/decide.js';
import { isWithin } from '../../access/facts/span.js';
import { type Holding, holdingsOf, navRight, unpaused } from '../../access/holdings.js';
import type { Access } from '../../access/resolve-access.js';
import { navsOfLevel } from '../../access/rules/default-navs.js';
import { describeRight } from '../../access/rules/give-only-what-you-hold.js';
import type { ReportFlag } from './review.dto.js';

/**
 * Levels and the catalog's roles hold more than their default navs open, so that giving such a nav is all it takes.
 * Nobody chose those permissions for this person, and nothing is amiss while they lie unused.
 */
function isSpare({ catalog }: Access, { name, source }: Holding, nav: string): boolean {
  if (source.type === 'level') return !navsOfLevel(source.level).includes(nav);
  if (source.type !== 'role') return source.type === 'every_user';
  const shipped = catalog.definition.roles.find(({ slug }) => slug === source.role.slug);
  if (!shipped || source.role.defaultNavs.includes(nav)) return false;
  return catalog.expand(shipped.permissions, 'hotel').some((code) => fromCode(code).name === name);
}

/** A module that no permission belongs to, such as Home, is complete in itself; one switched off is shut on purpose. */
export function mismatches(access: Access): ReportFlag[] {
  const permissions = [...access.catalog.permissions.values()];
  const inForce = unpaused(holdingsOf(access, access.at)).filter((holding) => isWithin(holding, access.at));
  return (access.hotel?.navs ?? []).flatMap(({ slug, name: label, isActive }): ReportFlag[] => {
    const inModule = permissions.filter(({ nav }) => nav === slug).map(({ name }) => name);
    if (!isActive || inModule.length === 0) return [];
    const held = inModule.filter((name) => access.permissions.has(name));
    const moduleName = describeRight(access, navRight(slug));
    if (held.length === 0 && access.payload.allowed_navs.includes(slug)) {
      return [{ kind: 'door_without_deed', value: slug, text: `May open ${moduleName}, but do nothing there.`, label }];
    }
    const unusable = held
      .filter((name) => !decide(access, { permissions: [name] }).allowed)
      .filter((name) => inForce.some((holding) => holding.name === name && !isSpare(access, holding, slug)));
    if (unusable.length === 0) return [];
    const text = `Holds ${unusable.join(', ')}, but not ${moduleName}.`;
    return [{ kind: 'deed_without_door', value: slug, text, label, permissions: unusable }];
  });
}
