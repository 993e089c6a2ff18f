// Adds a deployment's own resources, navs and roles to the built-in ones.
import { BUILT_IN } from '../../access/catalog/built-in.js';
import { Catalog } from '../../access/catalog/catalog.js';
import {
  NAV_RESOURCE,
  NAV_SLUG,
  type NavDefinition,
  type ResourceDefinition,
  type RoleDefinition,
} from '../../access/catalog/definition.js';
import { fromCode } from '../../access/catalog/permit.js';
import { assertStorable } from '../../infra/http/json-body.js';
import { NewNavigationItem } from '../../navigation/navigation.dto.js';
import { NewRole } from '../../permissions/roles/roles.dto.js';
import { NewPlatformRole } from '../../staff/head-office/roles/platform-roles.dto.js';
import {
  checking,
  EntryFault,
  FileSections,
  type Listed,
  NAME_SHAPE,
  readEntry,
  readList,
  ResourceEntry,
} from './file-entries.js';

const TOP = 'The top level';

const isName = (name: string): boolean => NAV_SLUG.test(name) && name.length <= 63;
const inWords = (name: string): string => name.replaceAll('_', ' ');
const titleOf = (name: string): string => name.charAt(0).toUpperCase() + inWords(name.slice(1));

function resourceOf(name: string, value: unknown): ResourceDefinition {
  const entry = `resources.${name}`;
  if (!isName(name)) throw new EntryFault(entry, `A resource's name must be ${NAME_SHAPE}, at most 63.`);
  if (name === NAV_RESOURCE || Object.hasOwn(BUILT_IN.resources, name)) {
    throw new EntryFault(entry, `This name is built in. Give yours a prefix, such as my_${name}.`);
  }
  const fields = readEntry(ResourceEntry, value, entry);
  const { actions, nav, label = titleOf(name), category = 'operations' } = fields;
  if (actions.length === 0) throw new EntryFault(entry, 'actions must name at least one action.');
  const misspelt = actions.find((action) => !isName(action));
  if (misspelt !== undefined)
    throw new EntryFault(entry, `The action "${misspelt}" must be ${NAME_SHAPE}, at most 63.`);
  const reserved = fields.reserved === true ? actions : fields.reserved || [];
  const stray = reserved.find((action) => !actions.includes(action));
  if (stray !== undefined) throw new EntryFault(entry, `reserved names "${stray}", which is not one of its actions.`);
  const definitions = actions.map(
    (action) =>
      [action, { label: `${label}: ${inWords(action)}`, reserved: reserved.includes(action), ownable: true }] as const,
  );
  return { label, category, nav: nav ?? undefined, actions: Object.fromEntries(definitions) };
}

/** A nav that a resource needs and the file does not describe gets a plain item. */
function navigationOf(values: unknown[], resources: ResourceDefinition[]): NavDefinition[] {
  const items = readList(NewNavigationItem, 'navigation', values, BUILT_IN.navigation).map(({ fields }) => fields);
  for (const { nav, category } of resources) {
    if (nav && ![...BUILT_IN.navigation, ...items].some(({ slug }) => slug === nav)) {
      items.push({ slug: nav, name: titleOf(nav), category });
    }
  }
  return items.map((item, index) => ({
    slug: item.slug,
    name: item.name,
    path: item.path ?? `/${item.slug}`,
    description: item.description ?? '',
    category: item.category ?? 'main',
    displayOrder: item.display_order ?? BUILT_IN.navigation.length + index + 1,
    isActive: item.is_active,
    isReserved: item.is_reserved,
  }));
}

function rolesOf(catalog: Catalog, holder: 'hotel' | 'platform', values: unknown[]): RoleDefinition[] {
  const listed: Listed<NewRole>[] =
    holder === 'hotel'
      ? readList(NewRole, 'roles', values, BUILT_IN.roles)
      : readList(NewPlatformRole, 'platform_roles', values, BUILT_IN.platformRoles);
  return listed.map(({ entry, fields: { slug, name, description = '', permissions, default_navs } }) => {
    const unknown = default_navs?.find((nav) => !catalog.definition.navigation.some((item) => item.slug === nav));
    if (unknown !== undefined) throw new EntryFault(entry, `default_navs names "${unknown}", which is not a nav.`);
    const codes = checking(entry, () => catalog.expand(permissions, holder));
    return { slug, name, description, permissions: codes, defaultNavs: default_navs && [...new Set(default_navs)] };
  });
}

/** Keyrack's own routes rely on built-in permissions being held only by a hotel's staff and by head office. */
function openCodes(
  catalog: Catalog,
  holder: 'public' | 'every_user',
  patterns: string[],
  open: string[] = [],
): string[] {
  return patterns.flatMap((pattern, index) => {
    const entry = `${holder}[${index}] (${pattern})`;
    const codes = checking(entry, () => catalog.expand([pattern], holder));
    for (const code of codes) {
      const { name, scope } = fromCode(code);
      if (Object.hasOwn(BUILT_IN.resources, catalog.permissions.get(name)?.resource ?? '')) {
        throw new EntryFault(entry, `${name} is built in. Only the file's own permissions can be opened up.`);
      }
      if (holder === 'every_user' && scope === 'public' && !open.includes(code)) {
        throw new EntryFault(entry, `Scope public needs no login, so list ${name} under "public".`);
      }
    }
    return codes;
  });
}

/** Throws an EntryFault for the first thing that is wrong. */
export function extendCatalog(json: unknown): Catalog {
  checking(TOP, () => assertStorable(json, 'The file'));
  const file = readEntry(FileSections, json, TOP);
  const own = Object.entries(file.resources ?? {}).map(([name, value]) => [name, resourceOf(name, value)] as const);
  const navs = navigationOf(
    file.navigation ?? [],
    own.map(([, resource]) => resource),
  );
  const known = new Catalog({
    ...BUILT_IN,
    resources: { ...BUILT_IN.resources, ...Object.fromEntries(own) },
    navigation: [...BUILT_IN.navigation, ...navs],
  });
  const open = openCodes(known, 'public', file.public ?? []);
  return new Catalog({
    ...known.definition,
    roles: [...BUILT_IN.roles, ...rolesOf(known, 'hotel', file.roles ?? [])],
    platformRoles: [...BUILT_IN.platformRoles, ...rolesOf(known, 'platform', file.platform_roles ?? [])],
    public: open,
    everyUser: openCodes(known, 'every_user', file.every_user ?? [], open),
  });
}
