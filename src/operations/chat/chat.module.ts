import { Module } from '@nestjs/common';
import { PermissionsModule } from '../../permissions/permissions.module.js';
import { ChatTies } from './chat-ties.js';
import { ConversationsController } from './conversations/conversations.controller.js';
import { ConversationsService } from './conversations/conversations.service.js';
import { MessagesController } from './messages/messages.controller.js';
import { MessagesService } from './messages/messages.service.js';

@Module({
  imports: [PermissionsModule],
  controllers: [ConversationsController, MessagesController],
  providers: [ChatTies, ConversationsService, MessagesService],
})
export class ChatModule {}
