// Which hotel a request acts in.
import type { FastifyRequest } from 'fastify';
import { isPlatformUser, jobIn, type HotelFacts, type Person } from '../../access/facts/facts.js';
import type { HotelSelector, FreshFacts } from '../../access/facts/facts-cache.js';
import { activeJob } from '../../access/resolve-access.js';
import type { Config } from '../../infra/config/config.js';
import { hotelNameIn, hotelUrl } from '../../infra/config/public-address.js';
import { forbidden } from '../../infra/http/api-error.js';
import { HOTEL_PARAMETER, type HotelChoice } from '../../infra/http/own-link.js';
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

const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';

const nameIn = (selector: HotelSelector): string => selector.slice(selector.indexOf(':') + 1);

/** `slug` is what the URL or body names, which goes before a link's parameter and the header. */
export function hotelSelectorsOf(request: FastifyRequest, config: Config, slug: unknown): HotelSelectors {
  const inLink = (request.query as Record<string, unknown>)[HOTEL_PARAMETER];
  const named = [slug, inLink, request.headers['x-hotel-slug']].find(isName);
  const inHost = config.baseDomain && hotelNameIn(request.hostname, config);
  return {
    slug: named === undefined ? undefined : `slug:${clip(named)}`,
    subdomain: inHost ? `subdomain:${clip(inHost)}` : undefined,
  };
}

/** What a link must keep to stay in the request's hotel. A host is repeated only if it is a hotel's. */
export async function hotelChoiceOf(
  facts: FreshFacts,
  { slug, subdomain }: HotelSelectors,
  config: Config,
  isInUrl: boolean,
): Promise<HotelChoice | null> {
  if (subdomain && (await facts.hotelBy(subdomain))) return { url: hotelUrl(nameIn(subdomain), config) };
  return slug && !isInUrl ? { slug: nameIn(slug) } : null;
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
export function defaultHotel(
  facts: FreshFacts,
  person: Person,
  workplaces: HotelFacts[],
  chosenId: number | null,
): Promise<HotelFacts | null> {
  const stillApplies = chosenId !== null && (isPlatformUser(person) || jobIn(person, { id: chosenId }));
  return stillApplies ? facts.hotel(chosenId) : Promise.resolve(workplaces[0] ?? null);
}
