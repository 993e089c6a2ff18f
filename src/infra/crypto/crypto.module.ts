import { Global, Module } from '@nestjs/common';
import { DataKeys } from './data-keys.js';

@Global()
@Module({ providers: [DataKeys], exports: [DataKeys] })
export class CryptoModule {}
