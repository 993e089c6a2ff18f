// Which hotel a question is about. A hotel's key settles that itself; with the group's key the question must say.
import type { HotelFacts } from '../../access/facts/facts.js';
import type { CheckedKey } from '../api-keys/key-check.service.js';
import type { AuthzenDecision, AuthzenEntityType } from './authzen.dto.js';
import { denial, isAnotherHotel } from './evaluate.js';

/** What a key opens for one question. */
export interface KeyInHotel extends CheckedKey {
  hotel: HotelFacts;
}

interface Question {
  resource: AuthzenEntityType & { id?: string };
  context?: Record<string, unknown>;
}

const NOT_NAMED = denial(
  'hotel_required',
  "With the group's key, give a hotel's slug, as a string, in context.hotel or resource.properties.hotel.",
);
const TWO_HOTELS = denial('wrong_hotel', 'The request names two different hotels.');

/** Longer text is no slug, and would only fill the cache of slugs. */
const LONGEST_SLUG = 100;

/** Whatever stands where a question can name its hotel. */
function namesIn({ resource, context }: Question): unknown[] {
  const given = [context?.hotel, resource.properties?.hotel].filter((each) => each !== undefined && each !== null);
  // Digits alone could be one hotel's id and another's slug.
  return given.length === 0 && resource.type === 'hotel' && /\D/.test(resource.id ?? '') ? [resource.id] : given;
}

/** The key in the question's hotel, or the denial that answers the question. */
export async function inHotelOf(key: CheckedKey, question: Question): Promise<KeyInHotel | AuthzenDecision> {
  const { ownHotel, facts } = key;
  if (ownHotel) return { ownHotel, facts, hotel: ownHotel };
  const [slug, ...others] = namesIn(question);
  if (typeof slug !== 'string' || slug === '') return NOT_NAMED;
  if (others.some((other) => other !== slug)) return TWO_HOTELS;
  const hotel = slug.length > LONGEST_SLUG ? null : await facts.hotelBy(`slug:${slug}`);
  if (!hotel) return denial('unknown_hotel', 'No hotel has this slug.');
  if (isAnotherHotel(hotel, question.resource)) return TWO_HOTELS;
  return hotel.isActive ? { ownHotel, facts, hotel } : denial('hotel_suspended', 'This hotel is suspended.');
}
