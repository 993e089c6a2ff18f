// Who may ask to join a hotel, and be let in.
import { conflict, forbidden } from '../../infra/http/api-error.js';
import type { Person } from '../facts/facts.js';
import { assertOwnsPassword } from './credentials.js';

export interface Applicant {
  /** With their jobs in every hotel. */
  person: Person;
  /** Every hotel where they work or once did. */
  employerIds: number[];
}

export function assertTakesRegistrations(hotel: { name: string; isActive: boolean; registrationOpen: boolean }): void {
  if (!hotel.isActive || !hotel.registrationOpen) {
    throw forbidden(`${hotel.name} is not taking registrations at the moment.`, 'registration_closed');
  }
}

/** Judged when the code is redeemed, and again on approval: an admin elsewhere may have set their password since. */
export function authorizeJoining({ person, employerIds }: Applicant, hotelId: number): void {
  if (!person.isActive) throw conflict('user_inactive', `Head office has deactivated ${person.username}.`);
  if (person.jobs.some((job) => job.hotelId === hotelId)) {
    throw conflict('already_staff', `${person.username} already has a staff profile in this hotel.`);
  }
  // Coming back to the only hotel that they ever worked in lets no other hotel's admin in behind them.
  const isComingBack = employerIds.length === 1 && employerIds[0] === hotelId;
  if (!isComingBack) assertOwnsPassword(person, 'join this hotel');
}
