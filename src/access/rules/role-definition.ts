// What may be done to a role itself, whoever asks.
import { invalidField } from '../../infra/http/api-error.js';
import { defineRefusal } from '../../infra/http/refusal.js';
import type { Catalog } from '../catalog/catalog.js';
import { toCodes } from '../catalog/permit.js';
import type { PlatformRoleFacts } from '../facts/facts.js';

const systemRoleTrimmed = defineRefusal({
  code: 'system_role_trimmed',
  error: (detail) => invalidField('permissions', detail, 'system_role'),
  params: { name: 'string', permissions: 'strings' },
  sentence: ({ name, permissions }) => `${name} is a system role and cannot lose ${permissions.join(', ')}.`,
});

const systemRole = defineRefusal({
  code: 'system_role',
  status: 400,
  params: { name: 'string' },
  sentence: ({ name }) => `${name} is a system role and cannot be deleted.`,
});

const roleInUse = defineRefusal({
  code: 'role_in_use',
  status: 409,
  params: { name: 'string', holders: 'integer' },
  sentence: ({ name, holders }) =>
    `${holders === 1 ? '1 person holds' : `${holders} people hold`} the role ${name}. Take it from them first.`,
});

type Holder = 'hotel' | 'platform';

/** The codes to store for a role, hotel's or platform's, whose permissions are being replaced. */
export function replacePermissions(
  catalog: Catalog,
  role: PlatformRoleFacts,
  patterns: string[] | undefined,
  holder: Holder,
): string[] {
  if (!patterns) return role.permissions;
  const codes = catalog.expand(patterns, holder);
  // Retired codes are not shown, so an edit could not have meant to drop them.
  if (!role.isSystem) return [...codes, ...catalog.retiredCodes(role.permissions, holder)];
  const trimmed = toCodes(catalog.permitsOfRole(role, holder)).filter((code) => !codes.includes(code));
  if (trimmed.length > 0) throw systemRoleTrimmed({ name: role.name, permissions: trimmed });
  return role.permissions;
}

export function assertDeletable({ name, isSystem }: PlatformRoleFacts, holderCount: number): void {
  if (isSystem) throw systemRole({ name });
  if (holderCount > 0) throw roleInUse({ name, holders: holderCount });
}
