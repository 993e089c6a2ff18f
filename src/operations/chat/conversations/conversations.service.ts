import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../../access/actor.js';
import { assertAllowed } from '../../../access/decide.js';
import { AuditService, changedFields, type AuditTarget } from '../../../audit/audit.service.js';
import { Database } from '../../../infra/database/database.js';
import { conflict, found, notFound } from '../../../infra/http/api-error.js';
import { mapPage, type Page, type Paging } from '../../../infra/http/paging.js';
import type { Done } from '../../../infra/http/responses.js';
import { assertActiveStaff } from '../../common/colleagues.js';
import { assertManages, assertSees, isParticipant } from '../chat-rules.js';
import {
  presentConversation,
  WITH_PARTICIPANTS as include,
  type ConversationFilters,
  type ConversationRecord,
  type ConversationRow,
  type ConversationUpdate,
  type NewConversation,
  type NewParticipants,
} from './conversations.dto.js';

export const conversationTarget = ({ id, title }: ConversationRow): AuditTarget => ({
  type: 'conversation',
  id,
  name: title,
});

function auditedFields({ title, participants }: ConversationRow): object {
  return { title, participant_ids: participants.map(({ staffId }) => staffId) };
}

@Injectable()
export class ConversationsService {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditService,
  ) {}

  /** Someone with no profile here is in no conversation, so they get all of them if they may moderate. */
  async list(actor: HotelActor, { all }: ConversationFilters, paging: Paging): Promise<Page<ConversationRecord>> {
    const { conversation } = this.db.client;
    const staffId = all ? undefined : actor.access.job?.id;
    if (staffId === undefined) assertAllowed(actor.access, { permissions: ['chat.moderate'] });
    const where = staffId === undefined ? {} : { participants: { some: { staffId } } };
    const page = await paging.load(
      (window) => conversation.findMany({ where, include, orderBy: { id: 'desc' }, ...window }),
      () => conversation.count({ where }),
    );
    return mapPage(page, (row) => presentConversation(actor, row));
  }

  async read(actor: HotelActor, id: number): Promise<ConversationRecord> {
    const conversation = await this.find(id);
    assertSees(actor, conversation);
    return presentConversation(actor, conversation);
  }

  async create(actor: HotelActor, { title, participant_ids = [] }: NewConversation): Promise<ConversationRecord> {
    const creatorId = actor.access.job?.id;
    const { id } = await this.db.client.conversation.create({ data: { title, creatorId } });
    await this.addMembers(id, creatorId === undefined ? participant_ids : [creatorId, ...participant_ids]);
    return presentConversation(actor, await this.find(id));
  }

  update(actor: HotelActor, id: number, { title }: ConversationUpdate): Promise<ConversationRecord> {
    return this.manage(actor, id, () => this.db.client.conversation.update({ where: { id }, data: { title } }));
  }

  addParticipants(actor: HotelActor, id: number, { participant_ids }: NewParticipants): Promise<ConversationRecord> {
    return this.manage(actor, id, () => this.addMembers(id, participant_ids));
  }

  async removeParticipant(actor: HotelActor, id: number, staffId: number): Promise<void> {
    await this.manage(actor, id, () => this.removeMember(id, staffId));
  }

  async leave(actor: HotelActor, id: number): Promise<Done> {
    const conversation = await this.findLocked(id);
    const { job } = actor.access;
    if (!job || !isParticipant(actor, conversation)) {
      throw conflict('not_participant', 'You are not in this conversation.');
    }
    await this.removeMember(id, job.id);
    return { detail: `You have left ${conversation.title}.` };
  }

  async delete(actor: HotelActor, id: number): Promise<void> {
    const conversation = await this.findLocked(id);
    assertManages(actor, conversation);
    await this.db.client.conversation.delete({ where: { id } });
    const target = conversationTarget(conversation);
    this.audit.record(actor, { action: 'conversation.delete', target, before: auditedFields(conversation) });
  }

  async find(id: number): Promise<ConversationRow> {
    return found(await this.db.client.conversation.findUnique({ where: { id }, include }), 'conversation');
  }

  /** One change at a time: messages then commit in the order of their ids, so a cursor never steps over one. */
  async findLocked(id: number): Promise<ConversationRow> {
    await this.db.lockRows('conversations', [id]);
    return this.find(id);
  }

  /** Audited, so that a moderator cannot let themselves in unseen. */
  private async manage(actor: HotelActor, id: number, change: () => Promise<unknown>): Promise<ConversationRecord> {
    const before = await this.findLocked(id);
    assertManages(actor, before);
    await change();
    const after = await this.find(id);
    const changed = changedFields(auditedFields(before), auditedFields(after));
    if (changed) {
      this.audit.record(actor, { action: 'conversation.update', target: conversationTarget(after), ...changed });
    }
    return presentConversation(actor, after);
  }

  private async addMembers(conversationId: number, staffIds: number[]): Promise<void> {
    await assertActiveStaff(this.db, 'participant_ids', staffIds);
    const data = staffIds.map((staffId) => ({ conversationId, staffId }));
    await this.db.client.participant.createMany({ data, skipDuplicates: true });
  }

  private async removeMember(conversationId: number, staffId: number): Promise<void> {
    const { count } = await this.db.client.participant.deleteMany({ where: { conversationId, staffId } });
    if (count === 0) throw notFound('participant');
  }
}
