// What may be done to a role itself, whoever asks.
import { ApiError, invalidField } from '../../infra/http/api-error.js';
import type { Catalog } from '../catalog/catalog.js';
import { toCodes } from '../catalog/permit.js';
import type { PlatformRoleFacts } from '../facts/facts.js';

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
  if (trimmed.length > 0) {
    throw invalidField(
      'permissions',
      `${role.name} is a system role and cannot lose ${trimmed.join(', ')}.`,
      'system_role',
    );
  }
  return role.permissions;
}

export function assertDeletable({ name, isSystem }: PlatformRoleFacts, holderCount: number): void {
  if (isSystem) throw new ApiError(400, 'system_role', `${name} is a system role and cannot be deleted.`);
  if (holderCount > 0) {
    const holders = holderCount === 1 ? '1 person holds' : `${holderCount} people hold`;
    throw new ApiError(409, 'role_in_use', `${holders} the role ${name}. Take it from them first.`);
  }
}
