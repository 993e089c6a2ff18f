import { Body, Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../../access/actor.js';
import { OrPermission, RequireNav, RequirePermissions } from '../../../access/routes/route-policy.js';
import type { Page } from '../../../infra/http/paging.js';
import { IdParam } from '../../../infra/http/params.js';
import { Creates, Deletes, Returns, ReturnsPage } from '../../../infra/http/responses.js';
import { AtCursor, type Cursor } from './cursor.js';
import { MessageRecord, MessageText } from './messages.dto.js';
import { MessagesService } from './messages.service.js';

@ApiTags('Chat')
@Controller('hotels/:hotel/chat/:id/messages')
@RequireNav('chat')
export class MessagesController {
  constructor(private readonly messages: MessagesService) {}

  @Get()
  @RequirePermissions('chat.participate')
  @ReturnsPage('List messages, newest first', MessageRecord)
  list(@Caller() actor: HotelActor, @IdParam() id: number, @AtCursor() cursor: Cursor): Promise<Page<MessageRecord>> {
    return this.messages.list(actor, id, cursor);
  }

  @Post()
  @RequirePermissions('chat.participate')
  @Creates('Post a message', MessageRecord)
  post(@Caller() actor: HotelActor, @IdParam() id: number, @Body() body: MessageText): Promise<MessageRecord> {
    return this.messages.post(actor, id, body);
  }

  @Patch(':message')
  @RequirePermissions('chat.participate')
  @Returns('Edit my message', MessageRecord)
  edit(
    @Caller() actor: HotelActor,
    @IdParam() id: number,
    @IdParam('message') messageId: number,
    @Body() body: MessageText,
  ): Promise<MessageRecord> {
    return this.messages.edit(actor, id, messageId, body);
  }

  @Post(':message/soft-delete')
  @RequirePermissions('chat.participate')
  @Returns('Withdraw my message, leaving a mark in its place', MessageRecord)
  softDelete(
    @Caller() actor: HotelActor,
    @IdParam() id: number,
    @IdParam('message') messageId: number,
  ): Promise<MessageRecord> {
    return this.messages.softDelete(actor, id, messageId);
  }

  @Delete(':message')
  @RequirePermissions('chat.participate')
  @OrPermission('chat.moderate')
  @Deletes('Delete a message for good')
  hardDelete(@Caller() actor: HotelActor, @IdParam() id: number, @IdParam('message') messageId: number): Promise<void> {
    return this.messages.hardDelete(actor, id, messageId);
  }
}
