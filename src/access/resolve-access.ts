import type { Catalog } from './catalog/catalog.js';
import type { Scope } from './catalog/permit.js';
import { employmentOf, isWorking } from './facts/employment.js';
import { type HotelFacts, type Job, jobIn, type Person } from './facts/facts.js';
import { slugsOf } from './facts/grants.js';
import { spanOf } from './facts/in-force.js';
import { isWithin } from './facts/span.js';
import { holdingsOf, type Principal } from './holdings.js';
import { type CanonicalPayload, sharedEntryOf } from './payload.js';
import { permissionSetOf } from './permission-set.js';

/** What one person may do in one hotel, or outside any, at one moment. */
export interface Access extends Principal {
  /** An inactive superuser is none. */
  isSuperuser: boolean;
  /** Each permission held, by name, at its widest scope. */
  permissions: ReadonlyMap<string, Scope>;
  payload: CanonicalPayload;
  /** Set where all that they hold is withheld until they enrol a second factor. */
  mustEnrol?: true;
  at: number;
  /** When the job or its next grant starts or ends. Until then, the same facts resolve to the same access. */
  validUntil: number;
}

export type HotelAccess = Access & { hotel: HotelFacts };

export function activeJob(person: Person, hotel: HotelFacts | null, now = Date.now()): Job | null {
  const job = jobIn(person, hotel);
  return person.isActive && hotel?.isActive && job && isWorking(job, now) ? job : null;
}

/** Read from the grants, not from what they give: a role with no permissions still shows in `/me`. */
export function nextChange(job: Job | undefined, now: number): number {
  const moments = (job ? [employmentOf(job), ...job.grants.map(spanOf)] : []).flatMap(({ from, until }) => [
    from,
    until,
  ]);
  return moments.reduce((soonest, moment) => (moment > now ? Math.min(soonest, moment) : soonest), Infinity);
}

export function resolveAccess<Hotel extends HotelFacts | null>(
  catalog: Catalog,
  person: Person,
  hotel: Hotel,
  now: number,
): Access & { hotel: Hotel } {
  const job = activeJob(person, hotel, now);
  const isSuperuser = person.isActive && person.isSuperuser;
  const holdings = holdingsOf({ catalog, person, hotel, job }, now);
  const inForce = holdings.filter((holding) => !holding.paused && isWithin(holding, now));
  const { scopes, codes } = permissionSetOf(inForce.filter(({ kind }) => kind === 'permission'));
  const isHeld = (slug: string): boolean => inForce.some(({ kind, name }) => kind === 'nav' && name === slug);
  const navs = hotel?.navs.filter(({ slug }) => isHeld(slug)).map((nav) => sharedEntryOf(nav, hotel)) ?? [];
  return {
    catalog,
    person,
    hotel,
    job,
    isSuperuser,
    permissions: scopes,
    payload: {
      is_staff: job !== null,
      is_superuser: person.isSuperuser,
      hotel_slug: job || isSuperuser ? (hotel?.slug ?? null) : null,
      access_level: job?.level ?? null,
      allowed_navs: slugsOf(navs),
      navigation_items: navs,
      permissions: isSuperuser ? ['*', ...codes] : codes,
    },
    at: now,
    validUntil: nextChange(jobIn(person, hotel), now),
  };
}
