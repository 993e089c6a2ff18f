import { Module } from '@nestjs/common';
import { OutboxStore } from './outbox-store.js';
import { Outbox } from './outbox.js';

@Module({ providers: [Outbox, OutboxStore], exports: [Outbox] })
export class OutboxModule {}
