// Who must have a second factor.
import { type ApiError, forbidden } from '../../infra/http/api-error.js';
import { levelRank } from '../catalog/levels.js';
import { type HotelFacts, isPlatformUser, jobIn, type Person } from '../facts/facts.js';

/** It binds the account, not the request: any one workplace's demand holds in every hotel, and outside them. */
export function isFactorRequired(person: Person, workplaces: readonly HotelFacts[]): boolean {
  if (person.platformRequiresOtp && isPlatformUser(person)) return true;
  return workplaces.some((hotel) => {
    const job = jobIn(person, hotel);
    return job && hotel.otpRequiredFrom && levelRank(job.level) >= levelRank(hotel.otpRequiredFrom);
  });
}

export function mustEnrol(person: Person, workplaces: readonly HotelFacts[]): boolean {
  return !person.hasSecondFactor && isFactorRequired(person, workplaces);
}

export function enrolmentRequired(): ApiError {
  return forbidden(
    'Your account needs a second factor. Sign in with your password and set one up first.',
    'otp_enrolment_required',
  );
}
