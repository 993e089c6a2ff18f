import type { HotelActor } from '../../access/actor.js';
import { may } from '../../access/decide.js';
import { forbidden } from '../../infra/http/api-error.js';
import { defineRefusal } from '../../infra/http/refusal.js';

const notParticipant = defineRefusal({
  code: 'not_participant',
  status: 403,
  sentence: () => 'Only the participants of this conversation may read or post in it.',
});

const notCreatorOrModerator = defineRefusal({
  code: 'not_creator_or_moderator',
  sentence: () => 'Only its creator or a moderator may manage this conversation.',
});

const notSender = defineRefusal({
  code: 'not_sender',
  status: 403,
  sentence: () => 'Only its sender may edit or withdraw a message.',
});

const messageDeleted = defineRefusal({
  code: 'message_deleted',
  status: 409,
  sentence: () => 'This message has been deleted.',
});

const notSenderOrModerator = defineRefusal({
  code: 'not_sender_or_moderator',
  error: (detail) => forbidden(detail, 'not_sender'),
  sentence: () => 'Only its sender or a moderator may delete a message for good.',
});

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
  throw notParticipant();
}

/** Its title and participants, as opposed to its messages. */
export function assertSees(actor: HotelActor, circle: Circle): void {
  if (!manages(actor, circle)) assertTakesPart(actor, circle);
}

export function assertManages(actor: HotelActor, circle: Circle): void {
  if (!manages(actor, circle)) throw notCreatorOrModerator();
}

/** This binds a superuser too: nobody puts words in another's mouth. */
export function assertMayAlter(actor: HotelActor, message: Sent): void {
  if (!isSender(actor, message)) throw notSender();
  if (message.deletedAt) throw messageDeleted();
}

export function assertMayErase(actor: HotelActor, message: Sent): void {
  if (isSender(actor, message) || moderates(actor)) return;
  throw notSenderOrModerator();
}
