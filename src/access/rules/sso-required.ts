// Where a hotel requires single sign-on, neither a password nor a passkey opens its jobs.
import { defineRefusal } from '../../infra/http/refusal.js';
import { type HotelFacts, isPlatformUser, type Person, type RequiredSso } from '../facts/facts.js';
import type { Access } from '../resolve-access.js';

export const ssoRequired = defineRefusal({
  code: 'sso_required',
  status: 403,
  params: { connection: 'string', connection_name: 'string' },
  sentence: ({ connection_name }) => `A password or passkey does not open this hotel. Sign in with ${connection_name}.`,
});

/** A hotel that is closed to a password, and the connection that opens it. */
export interface Bar {
  hotelId: number;
  hotelSlug: string;
  slug: string;
  name: string;
}

/** A superuser always has a way in, so that a broken provider can be put right. */
function requiredOf(person: Person, { requiredSso }: HotelFacts): RequiredSso | undefined {
  return requiredSso.find(({ exemptUserIds }) => !person.isSuperuser && !exemptUserIds.includes(person.id));
}

export function barsAgainstPassword(person: Person, workplaces: readonly HotelFacts[]): Bar[] {
  const bars: Bar[] = [];
  for (const hotel of workplaces) {
    const required = requiredOf(person, hotel);
    if (required) bars.push({ hotelId: hotel.id, hotelSlug: hotel.slug, slug: required.slug, name: required.name });
  }
  return bars;
}

export function withoutRequiredSso(person: Person, hotels: readonly HotelFacts[]): HotelFacts[] {
  return hotels.filter((hotel) => !requiredOf(person, hotel));
}

/** Leaves out the hotels where a provider that they must use sees to the second factor, so that their PIN works there. */
export function withoutTrustedSso(person: Person, workplaces: readonly HotelFacts[]): HotelFacts[] {
  return workplaces.filter((hotel) => !requiredOf(person, hotel)?.trustsSecondFactor);
}

/** With no hotel left to act in, any bar is the reason. Head office goes on without the job, by its platform roles. */
export function assertNotBarred({ person, hotel }: Access, bars: readonly Bar[]): void {
  const bar = bars.find(({ hotelId }) => !hotel || hotelId === hotel.id);
  if (bar && !isPlatformUser(person)) throw ssoRequired({ connection: bar.slug, connection_name: bar.name });
}

/** `hotels` are all where the person has a job or has asked for one. */
export function hasNoUseForPassword(person: Person, hotels: readonly HotelFacts[]): boolean {
  return !isPlatformUser(person) && hotels.length > 0 && barsAgainstPassword(person, hotels).length === hotels.length;
}
