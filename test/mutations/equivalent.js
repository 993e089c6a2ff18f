// Mutants that no test can notice, by the name that the run prints, each with the reason.

const SUPERUSER = 'A superuser holds everything, and so passes the checks that follow as well.';
const NAMES = "A permission's name has a dot and a nav's slug has none, so the name tells the kind.";
const TYPES = 'It narrows a type: what goes with it already rules the case out.';
const SPEED = 'It only saves work.';

export const EQUIVALENT = {
  'authorizeCredentials: actor.isSuperuser -> false': SUPERUSER,
  'assertMayGive: giver.isSuperuser -> false': SUPERUSER,
  'assertNotAbove: actor.isSuperuser -> false': SUPERUSER,
  'assertNotUpward: actor.isSuperuser -> false': SUPERUSER,
  'assertNoIndirectSelfChange: actor.isSuperuser -> false': SUPERUSER,
  "resolveAccess: kind === 'nav' -> true": NAMES,
  "assertNotWithheld: right.kind === 'nav' -> true": NAMES,
  "assertNotWithheld: right.kind === 'permission' -> true": NAMES,
  'holdingsOf: hotel -> true': TYPES,
  'afterGivers: !parent -> false': TYPES,
  'afterGivers: !giver.after -> false': TYPES,
  'editsRemovingAdmins: after !== null -> true': TYPES,
  'editsRemovingAdmins: before !== null -> true': TYPES,
  'planWorkingDays: startsOn !== null -> true': TYPES,
  'planWorkingDays: endsOn !== null -> true': TYPES,
  'couldGiveWithout: job -> true': TYPES,
  'asGivenBy: !giver.job -> false': TYPES,
  'reachesHotel: hotelId !== undefined -> true': TYPES,
  'giveableHoldings: !holdings -> true': SPEED,
  'giveableHoldings: giveable.set(access, holdings); -> removed': SPEED,
  'assertNoIndirectSelfChange: parent?.holderId === giver.job.id -> true': SPEED,
  'coveredUntil: a.from < b.from -> <=': 'Spans that start together give the same cover in either order.',
  'asGivenBy: spanOf(a).until > spanOf(b).until -> >=': 'Either of two sources that end together will do.',
  'assertMayGiveLevel: levelRank(level) >= rankOf(giver) -> true':
    'Of three levels, the lowest is given freely and the highest gives any, so this is always so.',
  'authorizeOwnChange: actor.job -> true': 'A job that is off gives nothing, so no change to it can cut anything.',
};
