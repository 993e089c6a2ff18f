import type { HotelActor } from '../../access/actor.js';
import { may } from '../../access/decide.js';
import { conflict, forbidden } from '../../infra/http/api-error.js';

interface Circle {
  creatorId: number | null;
  participants: { staffId: number }[];
}

interface Sent {
  senderUserId: number | null;
  deletedAt: Date | null;
}

const moderates = ({ access }: HotelActor): boolean => may(access, 'chat.moderate');

export function isParticipant({ access }: HotelActor, { participants }: Circle): boolean {
  return participants.some(({ staffId }) => staffId === access.job?.id);
}

const manages = (actor: HotelActor, { creatorId }: Circle): boolean =>
  creatorId === actor.access.job?.id || moderates(actor);

const isSender = ({ userId }: HotelActor, { senderUserId }: Sent): boolean =>
  userId !== null && senderUserId === userId;

/** Moderating opens no messages. Only a superuser reads or posts without being a participant. */
export function assertTakesPart(actor: HotelActor, circle: Circle): void {
  if (actor.access.isSuperuser || isParticipant(actor, circle)) return;
  throw forbidden('Only the participants of this conversation may read or post in it.', 'not_participant');
}

/** Its title and participants, as opposed to its messages. */
export function assertSees(actor: HotelActor, circle: Circle): void {
  if (!manages(actor, circle)) assertTakesPart(actor, circle);
}

export function assertManages(actor: HotelActor, circle: Circle): void {
  if (!manages(actor, circle)) throw forbidden('Only its creator or a moderator may manage this conversation.');
}

/** This binds a superuser too: nobody puts words in another's mouth. */
export function assertMayAlter(actor: HotelActor, message: Sent): void {
  if (!isSender(actor, message)) throw forbidden('Only its sender may edit or withdraw a message.', 'not_sender');
  if (message.deletedAt) throw conflict('message_deleted', 'This message has been deleted.');
}

export function assertMayErase(actor: HotelActor, message: Sent): void {
  if (isSender(actor, message) || moderates(actor)) return;
  throw forbidden('Only its sender or a moderator may delete a message for good.', 'not_sender');
}
