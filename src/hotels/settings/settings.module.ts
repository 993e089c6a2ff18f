import { Module } from '@nestjs/common';
import { HotelsModule } from '../hotels.module.js';
import { SettingsController } from './settings.controller.js';
import { SettingsService } from './settings.service.js';

@Module({ imports: [HotelsModule], controllers: [SettingsController], providers: [SettingsService] })
export class SettingsModule {}
