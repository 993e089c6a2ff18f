// Only scope `all` crosses hotels. `decide` holds that for what a route requires, and this for the rest.
import { notFound } from '../../infra/http/api-error.js';
import { worksElsewhere, wrongHotel } from '../decide.js';
import { isWorking } from '../facts/employment.js';
import { isPlatformUser } from '../facts/facts.js';
import type { Access } from '../resolve-access.js';

export interface HotelNaming {
  /** The route has no requirement for `decide` to refuse. */
  asksOnlyForLogin: boolean;
  /** The request names a staff member, and their hotel only through them. */
  byStaffId: boolean;
}

/** Only head office learns whether a hotel exists: to anyone else, one that does not is just another's. */
export function assertMayNameHotel(access: Access, { asksOnlyForLogin, byStaffId }: HotelNaming): void {
  const { person, hotel } = access;
  if (hotel) {
    if (asksOnlyForLogin && worksElsewhere(access) && !isPlatformUser(person)) throw wrongHotel();
    return;
  }
  const hasJob = person.jobs.some((job) => isWorking(job, access.at));
  if (isPlatformUser(person) || (hasJob && byStaffId)) throw notFound(byStaffId ? 'staff member' : 'hotel');
  if (hasJob) throw wrongHotel();
}
