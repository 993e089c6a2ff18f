// Who must have a second factor.
import { defineRefusal } from '../../infra/http/refusal.js';
import { type Level, levelRank } from '../catalog/levels.js';
import { type HotelFacts, isPlatformUser, jobIn, type Person } from '../facts/facts.js';

export const enrolmentRequired = defineRefusal({
  code: 'otp_enrolment_required',
  status: 403,
  sentence: () => 'Your account needs a second factor. Sign in with your password and set one up first.',
});

export function bindsLevel({ otpRequiredFrom }: Pick<HotelFacts, 'otpRequiredFrom'>, level: Level): boolean {
  return otpRequiredFrom !== null && levelRank(level) >= levelRank(otpRequiredFrom);
}

/** It binds the account, not the request: any one workplace's demand holds in every hotel, and outside them. */
export function isFactorRequired(person: Person, workplaces: readonly HotelFacts[]): boolean {
  if (person.platformRequiresOtp && isPlatformUser(person)) return true;
  return workplaces.some((hotel) => {
    const job = jobIn(person, hotel);
    return job && bindsLevel(hotel, job.level);
  });
}

export function mustEnrol(person: Person, workplaces: readonly HotelFacts[]): boolean {
  return !person.hasSecondFactor && isFactorRequired(person, workplaces);
}
