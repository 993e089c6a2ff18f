// What an account holds in the whole group, and which of that another account could give.
import { mayGive, mayGiveLevel, MOMENTS } from '../oracle.js';
import { isPermission, LEVELS, REGULAR, rightsAt, rightsOfGrant } from '../stored-hotel.js';
import type { Account, Group, Hotel, Job } from './stored-group.js';

/** A level, nav or permission in a hotel at one moment; or, with no hotel, something that holds in all of them. */
export interface Holding {
  hotel?: Hotel;
  right: string;
  time: number;
}

const keyOf = ({ hotel, right, time }: Holding) => `${hotel?.id} ${right} ${time}`;

export function holdingsOf(account: Account, jobs: Job[]): Holding[] {
  const everywhere = [...account.platform, ...(account.superuser ? ['superuser'] : [])];
  return [
    ...everywhere.map((right) => ({ right, time: 0 })),
    ...jobs.flatMap((job) =>
      MOMENTS.flatMap((time) =>
        [...LEVELS.slice(0, LEVELS.indexOf(job.level) + 1), ...rightsAt(job.hotel, job, time, 'stored')].map(
          (right) => ({ hotel: job.hotel, right, time }),
        ),
      ),
    ),
  ];
}

/** What everyone gets at hiring. */
function isOrdinary({ hotel, right }: Holding) {
  if (!hotel) return false;
  const navs = hotel.roles.find(({ slug }) => slug === 'staff')?.defaultNavs ?? [];
  return [LEVELS[0], ...REGULAR, ...navs, ...rightsOfGrant(hotel, { kind: 'role', value: 'staff' })].includes(right);
}

/** All that whoever signs in as the account could come to use, but for what everyone gets at hiring. */
export const atStake = (group: Group, account: number) =>
  holdingsOf(group.account(account), group.jobsOf(account)).filter((holding) => !isOrdinary(holding));

/** What came within the account's reach. In a hotel that is new to it, even the ordinary counts. */
export function gainsOf(before: Group, after: Group, account: number, workedIn: Set<number>): Holding[] {
  const [had, has] = [before, after].map((group) =>
    holdingsOf(
      group.account(account),
      group.jobsOf(account).filter(({ active }) => active),
    ),
  );
  const old = new Set(had!.map(keyOf));
  return has!.filter((each) => !old.has(keyOf(each)) && !(isOrdinary(each) && workedIn.has(each.hotel!.id)));
}

export function couldGive(group: Group, giverId: number, { hotel: place, right, time }: Holding): boolean {
  const giver = group.account(giverId);
  if (!giver.active || giver.superuser) return giver.active;
  const holdsEverywhere = (code: string) =>
    giver.platform.includes('*') || giver.platform.includes(code.replace(/\.\w+$/, '.all'));
  if (!place) return right !== 'superuser' && holdsEverywhere(right);

  const hotel = group.hotel(place.id);
  const job = hotel.staff.find(({ account, active }) => account === giverId && active);
  const isGroupAdmin = holdsEverywhere('permission.manage.all');
  if (LEVELS.includes(right)) {
    if (right === LEVELS[0]) return Boolean(job) || giver.platform.length > 0;
    return isGroupAdmin || (job !== undefined && mayGiveLevel(hotel, job, { level: right }));
  }
  const fromHeadOffice = isPermission(right)
    ? holdsEverywhere(right)
    : isGroupAdmin && !hotel.navs.some(({ slug, reserved }) => slug === right && reserved);
  return fromHeadOffice || (job !== undefined && mayGive(hotel, job, right, time));
}

export function describe(holdings: Holding[]) {
  const names = [...new Set(holdings.map(({ hotel, right }) => `${right} in ${hotel?.slug ?? 'every hotel'}`))];
  return names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');
}
