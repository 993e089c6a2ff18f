import { Module } from '@nestjs/common';
import { ApiKeysController } from './api-keys.controller.js';
import { ApiKeysService } from './api-keys.service.js';
import { KeyCheckService } from './key-check.service.js';

@Module({ controllers: [ApiKeysController], providers: [ApiKeysService, KeyCheckService], exports: [KeyCheckService] })
export class ApiKeysModule {}
