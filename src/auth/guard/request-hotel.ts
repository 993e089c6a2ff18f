// Which hotel a request acts in.
import type { FastifyRequest } from 'fastify';
import { isPlatformUser, jobIn, type HotelFacts, type Person } from '../../access/facts/facts.js';
import type { HotelSelector, FreshFacts } from '../../access/facts/facts-cache.js';
import { activeJob } from '../../access/resolve-access.js';
import { forbidden } from '../../infra/http/api-error.js';
import { defineRefusal } from '../../infra/http/refusal.js';

const addressOfAnotherHotel = defineRefusal({
  code: 'address_of_another_hotel',
  error: (detail) => forbidden(detail, 'wrong_hotel'),
  sentence: () => "The address you used is another hotel's than the one this request names.",
});

export interface HotelSelectors {
  slug?: HotelSelector;
  subdomain?: HotelSelector;
}

/** `hotel` is null where the request names one that does not exist. */
export interface NamedHotel<Hotel = { id: number }> {
  hotel: Hotel | null;
}

// No real name is this long, so cutting one short cannot make it match, and keeps the cache's keys small.
const clip = (name: string): string => name.slice(0, 100).toLowerCase();

/** `slug` is what the URL or body names, which goes before the header. */
export function hotelSelectorsOf(
  request: FastifyRequest,
  baseDomain: string | undefined,
  slug: unknown,
): HotelSelectors {
  const named = [slug, request.headers['x-hotel-slug']].find((each) => typeof each === 'string' && each !== '') as
    string | undefined;
  const host = baseDomain ? request.hostname.toLowerCase().replace(/\.$/, '') : '';
  return {
    slug: named === undefined ? undefined : `slug:${clip(named)}`,
    subdomain:
      baseDomain && host.endsWith(`.${baseDomain}`)
        ? `subdomain:${clip(host.slice(0, -baseDomain.length - 1))}`
        : undefined,
  };
}

export function listOf({ slug, subdomain }: HotelSelectors): HotelSelector[] {
  return [slug, subdomain].filter((address) => address !== undefined);
}

/** A subdomain that is no hotel's, such as `api`, names nothing. `known` is a hotel that the URL implies. */
export async function namedHotel(
  facts: FreshFacts,
  { slug, subdomain }: HotelSelectors,
  known?: HotelFacts | null,
): Promise<NamedHotel<HotelFacts> | null> {
  const named = known ? { hotel: known } : slug && { hotel: await facts.hotelBy(slug) };
  const bySubdomain = subdomain && (await facts.hotelBy(subdomain));
  if (!bySubdomain) return named ?? null;
  if (named && named.hotel?.id !== bySubdomain.id) {
    throw addressOfAnotherHotel();
  }
  return { hotel: bySubdomain };
}

/** The hotels where the person has an active profile, oldest profile first. */
export async function workplacesOf(facts: FreshFacts, person: Person): Promise<HotelFacts[]> {
  const workplaces: HotelFacts[] = [];
  for (const { hotelId } of person.jobs) {
    const hotel = await facts.hotel(hotelId);
    if (hotel && activeJob(person, hotel)) workplaces.push(hotel);
  }
  return workplaces;
}

/** The hotel chosen at login, for as long as the person has anything to do with it; else their oldest profile's. */
export async function defaultHotel(
  facts: FreshFacts,
  person: Person,
  workplaces: HotelFacts[],
  chosenId: number | null,
): Promise<HotelFacts | null> {
  const stillApplies = chosenId !== null && (isPlatformUser(person) || jobIn(person, { id: chosenId }));
  return stillApplies ? facts.hotel(chosenId) : (workplaces[0] ?? null);
}
