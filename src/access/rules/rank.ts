// A caller's rank, which the other rules compare.
import { levelRank } from '../catalog/levels.js';
import type { Access, HotelAccess } from '../resolve-access.js';

export const MANAGE_ACCESS = 'permission.manage';

/** Manages access in every hotel, and so outranks every level and may give any unreserved nav. */
export function isGroupAdmin(access: Access): boolean {
  return access.permissions.get(MANAGE_ACCESS) === 'all';
}

export function isSuperStaffAdmin({ job }: Access): boolean {
  return job?.level === 'super_staff_admin';
}

/** In a franchise, only a group admin makes admins. */
export function isFranchisee(access: HotelAccess): boolean {
  return access.hotel.governance === 'franchise' && !isGroupAdmin(access);
}

export function rankOf({ job }: Access): number {
  return levelRank(job?.level ?? 'regular_staff');
}
