import type { HotelActor } from '../../../access/actor.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import type { Refusal } from '../../../infra/http/api-error.js';
import { IdList, Name, QueryFlag } from '../../../infra/http/fields.js';
import { catchRefusal, refusalFields } from '../../../infra/http/refusal.js';
import { RefusalsInfo } from '../../../infra/http/refusal-schema.js';
import { Prop } from '../../../infra/http/responses.js';
import { COLLEAGUE, nameOf } from '../../common/colleagues.js';
import { refusalFor } from '../../common/refusal.js';
import { assertManages, assertTakesPart } from '../chat-rules.js';

export class ConversationUpdate {
  @Name({ optional: true }) title?: string;
}

export class NewConversation {
  @Name() title!: string;
  @IdList({ optional: true, description: 'Staff ids. The creator takes part without being named.' })
  participant_ids?: number[];
}

export class NewParticipants {
  @IdList({ description: 'Staff ids.' }) participant_ids!: number[];
}

export class ConversationFilters {
  @QueryFlag({ description: 'Also those that I am not in. Needs `chat.moderate`.' }) all?: boolean;
}

export class ChatParticipant {
  @Prop('integer') staff_id!: number;
  @Prop('string') name!: string;
}

export class ConversationRefusals {
  @Prop('string', { nullable: true, description: 'Reading and posting.' }) take_part!: string | null;
  @Prop('string', { nullable: true }) manage!: string | null;
}

export class ConversationRecord {
  @Prop('integer') id!: number;
  @Prop('string') title!: string;
  @Prop('integer', { nullable: true, description: 'A staff id.' }) creator_id!: number | null;
  @Prop([ChatParticipant]) participants!: ChatParticipant[];
  @Prop('time') created_at!: string;
  @Prop(ConversationRefusals) refusals!: ConversationRefusals;
  @RefusalsInfo() refusals_info!: Record<string, Refusal>;
}

export const WITH_PARTICIPANTS = {
  participants: {
    where: { staff: { deletedAt: null } },
    select: { staffId: true, staff: { select: COLLEAGUE } },
    orderBy: { staffId: 'asc' },
  },
} as const;

export type ConversationRow = Prisma.ConversationGetPayload<{ include: typeof WITH_PARTICIPANTS }>;

export function presentConversation(actor: HotelActor, conversation: ConversationRow): ConversationRecord {
  const { id, title, creatorId, participants, createdAt } = conversation;
  return {
    id,
    title,
    creator_id: creatorId,
    participants: participants.map(({ staff }) => ({ staff_id: staff.id, name: nameOf(staff) })),
    created_at: createdAt.toISOString(),
    ...refusalFields({
      take_part: refusalFor(actor, 'chat.participate', () => assertTakesPart(actor, conversation)),
      manage: catchRefusal(() => assertManages(actor, conversation)),
    }),
  };
}
