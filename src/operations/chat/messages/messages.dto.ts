import type { HotelActor } from '../../../access/actor.js';
import type { Message } from '../../../generated/prisma/client.js';
import type { Refusal } from '../../../infra/http/api-error.js';
import { Text } from '../../../infra/http/fields.js';
import { catchRefusal, refusalFields } from '../../../infra/http/refusal.js';
import { RefusalsInfo } from '../../../infra/http/refusal-schema.js';
import { Prop } from '../../../infra/http/responses.js';
import { assertMayAlter, assertMayErase } from '../chat-rules.js';

export class MessageText {
  @Text({ max: 4000 }) body!: string;
}

export class MessageRefusals {
  @Prop('string', { nullable: true, description: 'Also for a soft delete.' }) edit!: string | null;
  @Prop('string', { nullable: true }) delete!: string | null;
}

export class MessageRecord {
  @Prop('integer') id!: number;
  @Prop('integer') conversation_id!: number;
  @Prop('integer', { nullable: true, description: 'A staff id.' }) sender_id!: number | null;
  @Prop('string') sender_name!: string;
  @Prop('string', { nullable: true, description: 'Null after a soft delete.' }) body!: string | null;
  @Prop('time') created_at!: string;
  @Prop('time', { nullable: true }) edited_at!: string | null;
  @Prop('time', { nullable: true }) deleted_at!: string | null;
  @Prop(MessageRefusals) refusals!: MessageRefusals;
  @RefusalsInfo() refusals_info!: Record<string, Refusal>;
}

export function presentMessage(actor: HotelActor, message: Message): MessageRecord {
  return {
    id: message.id,
    conversation_id: message.conversationId,
    sender_id: message.senderId,
    sender_name: message.senderName,
    body: message.deletedAt ? null : message.body,
    created_at: message.createdAt.toISOString(),
    edited_at: message.editedAt?.toISOString() ?? null,
    deleted_at: message.deletedAt?.toISOString() ?? null,
    ...refusalFields({
      edit: catchRefusal(() => assertMayAlter(actor, message)),
      delete: catchRefusal(() => assertMayErase(actor, message)),
    }),
  };
}
