// Who may ask to join a hotel, and be let in.
import { defineRefusal } from '../../infra/http/refusal.js';
import { isPlatformUser, type Person } from '../facts/facts.js';
import type { Access } from '../resolve-access.js';
import { assertOwnsPassword } from './credentials.js';
import { isGroupAdmin } from './rank.js';

const registrationClosed = defineRefusal({
  code: 'registration_closed',
  status: 403,
  params: { hotel_name: 'string' },
  sentence: ({ hotel_name }) => `${hotel_name} is not taking registrations at the moment.`,
});

const userInactive = defineRefusal({
  code: 'user_inactive',
  status: 409,
  params: { username: 'string' },
  sentence: ({ username }) => `Head office has deactivated ${username}.`,
});

const alreadyStaff = defineRefusal({
  code: 'already_staff',
  status: 409,
  params: { username: 'string' },
  sentence: ({ username }) => `${username} already has a staff profile in this hotel.`,
});

export interface Applicant {
  /** With their jobs in every hotel. */
  person: Person;
  /** Every hotel where they work or once did. */
  employerIds: number[];
}

export function assertTakesRegistrations(hotel: { name: string; isActive: boolean; registrationOpen: boolean }): void {
  if (!hotel.isActive || !hotel.registrationOpen) {
    throw registrationClosed({ hotel_name: hotel.name });
  }
}

/** Judged when the code is redeemed, and again on approval: an admin elsewhere may have set their password since. */
export function authorizeJoining({ person, employerIds }: Applicant, hotelId: number): void {
  if (!person.isActive) throw userInactive({ username: person.username });
  if (person.jobs.some((job) => job.hotelId === hotelId)) {
    throw alreadyStaff({ username: person.username });
  }
  // Coming back to the only hotel that they ever worked in lets no other hotel's admin in behind them.
  const isComingBack = employerIds.length === 1 && employerIds[0] === hotelId;
  if (!isComingBack) assertOwnsPassword(person, 'join this hotel');
}

const worksElsewhereNow = defineRefusal({
  code: 'restore_works_elsewhere',
  status: 409,
  params: { username: 'string' },
  sentence: ({ username }) =>
    `${username} has a place outside this hotel, so they must ask to come back. Give them a registration code.`,
});

/** Nobody is pulled into a hotel from another: its admins would get a say over their logins. `person` has all their jobs. */
export function authorizeRestoring(actor: Access, person: Person, hasAppliedElsewhere: boolean): void {
  const { username } = person;
  if (!person.isActive) throw userInactive({ username });
  if ((person.jobs.length > 0 || hasAppliedElsewhere || isPlatformUser(person)) && !isGroupAdmin(actor))
    throw worksElsewhereNow({ username });
}
