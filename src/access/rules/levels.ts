// You give only a level below your own, unless you are a super staff admin, and in a franchise only the lowest.
// A group admin gives any level whose permissions they hold.
import { defineRefusal } from '../../infra/http/refusal.js';
import { type Level, LEVEL_NAMES, levelRank } from '../catalog/levels.js';
import { permissionRight } from '../holdings.js';
import type { HotelAccess } from '../resolve-access.js';
import { assertMayGive } from './give-only-what-you-hold.js';
import { isFranchisee, isGroupAdmin, isSuperStaffAdmin, rankOf } from './rank.js';

const franchiseLevel = defineRefusal({
  code: 'franchise_level',
  params: { level: 'string', level_name: 'string' },
  sentence: ({ level_name }) => `In a franchise hotel only a group admin at head office gives the level ${level_name}.`,
});

const levelNotBelowYours = defineRefusal({
  code: 'level_not_below_yours',
  params: { level: 'string', level_name: 'string' },
  sentence: ({ level_name }) => `You can give only a level below your own, which ${level_name} is not.`,
});

export function assertMayGiveLevel(giver: HotelAccess, level: Level): void {
  if (level === 'regular_staff') return;
  const named = { level, level_name: LEVEL_NAMES[level] };
  if (isFranchisee(giver)) throw franchiseLevel(named);
  if (!isGroupAdmin(giver) && !isSuperStaffAdmin(giver) && levelRank(level) >= rankOf(giver)) {
    throw levelNotBelowYours(named);
  }
  for (const permit of giver.catalog.baseline(level)) assertMayGive(giver, permissionRight(permit));
}
