// You give only a level below your own, and in a franchise only the lowest.
import { forbidden } from '../../infra/http/api-error.js';
import { type Level, LEVEL_NAMES, levelRank } from '../catalog/levels.js';
import { permissionRight } from '../holdings.js';
import type { HotelAccess } from '../resolve-access.js';
import { assertMayGive } from './give-only-what-you-hold.js';
import { isFranchisee, isGroupAdmin, isSuperStaffAdmin, rankOf } from './rank.js';

export function assertMayGiveLevel(giver: HotelAccess, level: Level): void {
  if (level === 'regular_staff') return;
  if (isFranchisee(giver))
    throw forbidden(`In a franchise hotel only head office gives the level ${LEVEL_NAMES[level]}.`);
  if (!isGroupAdmin(giver) && !isSuperStaffAdmin(giver) && levelRank(level) >= rankOf(giver)) {
    throw forbidden(`You can give only a level below your own, which ${LEVEL_NAMES[level]} is not.`);
  }
  for (const permit of giver.catalog.baseline(level)) assertMayGive(giver, permissionRight(permit));
}
