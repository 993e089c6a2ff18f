import type { AuditTarget } from '../../../audit/audit.service.js';
import type { Prisma, RegistrationCode } from '../../../generated/prisma/client.js';

export const CODE_STATUSES = ['active', 'used', 'revoked', 'expired'] as const;
export type CodeStatus = (typeof CODE_STATUSES)[number];

export function statusOf({ usedAt, revokedAt, expiresAt }: RegistrationCode): CodeStatus {
  if (usedAt) return 'used';
  if (revokedAt) return 'revoked';
  return expiresAt.getTime() > Date.now() ? 'active' : 'expired';
}

export function withStatus(status: CodeStatus): Prisma.RegistrationCodeWhereInput {
  if (status === 'used') return { usedAt: { not: null } };
  if (status === 'revoked') return { revokedAt: { not: null } };
  const now = new Date();
  return { usedAt: null, revokedAt: null, expiresAt: status === 'active' ? { gt: now } : { lte: now } };
}

/** The trail knows a code by its number alone. */
export function codeTarget({ id }: RegistrationCode): AuditTarget {
  return { type: 'registration_code', id, name: `#${id}` };
}
