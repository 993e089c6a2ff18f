import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../../access/actor.js';
import { OrPermission, RequireNav, RequirePermissions } from '../../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../../infra/http/paging.js';
import { IdParam } from '../../../infra/http/params.js';
import { Creates, Deletes, Done, Returns, ReturnsPage } from '../../../infra/http/responses.js';
import {
  ConversationFilters,
  ConversationRecord,
  ConversationUpdate,
  NewConversation,
  NewParticipants,
} from './conversations.dto.js';
import { ConversationsService } from './conversations.service.js';

@ApiTags('Chat')
@Controller('hotels/:hotel/chat')
@RequireNav('chat')
export class ConversationsController {
  constructor(private readonly conversations: ConversationsService) {}

  @Get()
  @RequirePermissions('chat.participate')
  @OrPermission('chat.moderate')
  @ReturnsPage('List my conversations, newest first', ConversationRecord)
  list(
    @Caller() actor: HotelActor,
    @Query() filters: ConversationFilters,
    @Paged() paging: Paging,
  ): Promise<Page<ConversationRecord>> {
    return this.conversations.list(actor, filters, paging);
  }

  @Get(':id')
  @RequirePermissions('chat.participate')
  @OrPermission('chat.moderate')
  @Returns("Read a conversation's title and participants", ConversationRecord)
  read(@Caller() actor: HotelActor, @IdParam() id: number): Promise<ConversationRecord> {
    return this.conversations.read(actor, id);
  }

  @Post()
  @RequirePermissions('chat.participate')
  @Creates('Start a conversation', ConversationRecord)
  create(@Caller() actor: HotelActor, @Body() body: NewConversation): Promise<ConversationRecord> {
    return this.conversations.create(actor, body);
  }

  @Patch(':id')
  @RequirePermissions('chat.participate')
  @OrPermission('chat.moderate')
  @Returns('Rename a conversation', ConversationRecord)
  update(
    @Caller() actor: HotelActor,
    @IdParam() id: number,
    @Body() body: ConversationUpdate,
  ): Promise<ConversationRecord> {
    return this.conversations.update(actor, id, body);
  }

  @Post(':id/participants')
  @RequirePermissions('chat.participate')
  @OrPermission('chat.moderate')
  @Returns('Add participants', ConversationRecord)
  addParticipants(
    @Caller() actor: HotelActor,
    @IdParam() id: number,
    @Body() body: NewParticipants,
  ): Promise<ConversationRecord> {
    return this.conversations.addParticipants(actor, id, body);
  }

  @Delete(':id/participants/:staff')
  @RequirePermissions('chat.participate')
  @OrPermission('chat.moderate')
  @Deletes('Remove a participant')
  removeParticipant(
    @Caller() actor: HotelActor,
    @IdParam() id: number,
    @IdParam('staff') staffId: number,
  ): Promise<void> {
    return this.conversations.removeParticipant(actor, id, staffId);
  }

  @Post(':id/leave')
  @RequirePermissions('chat.participate')
  @Returns('Leave a conversation', Done)
  leave(@Caller() actor: HotelActor, @IdParam() id: number): Promise<Done> {
    return this.conversations.leave(actor, id);
  }

  @Delete(':id')
  @RequirePermissions('chat.participate')
  @OrPermission('chat.moderate')
  @Deletes('Delete a conversation with its messages')
  delete(@Caller() actor: HotelActor, @IdParam() id: number): Promise<void> {
    return this.conversations.delete(actor, id);
  }
}
