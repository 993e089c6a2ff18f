import { Module } from '@nestjs/common';
import { Outbox } from './outbox.js';
import { OutboxStore } from './outbox-store.js';

@Module({ providers: [Outbox, OutboxStore], exports: [Outbox] })
export class OutboxModule {}
