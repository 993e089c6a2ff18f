import type { NamedRight } from '../infra/http/refusal.js';
import type { Right } from './holdings.js';
import type { Access } from './resolve-access.js';

export function nameRight({ catalog, hotel }: Access, { kind, name }: Pick<Right, 'kind' | 'name'>): NamedRight {
  const label =
    kind === 'nav' ? hotel?.navs.find(({ slug }) => slug === name)?.name : catalog.permissions.get(name)?.label;
  return { kind, name, label: label ?? null };
}

export function rightInWords({ kind, name, label }: NamedRight): string {
  return kind === 'nav' ? `the ${label ?? name} module (${name})` : `the permission "${label ?? name}" (${name})`;
}
