import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { bearerToken } from '../../auth/tokens/token-transport.js';
import { Config } from '../../infra/config/config.js';
import { unauthenticated } from '../../infra/http/api-error.js';
import { requestOf } from '../../infra/http/params.js';
import { isProbeToken } from './probe-proof.js';

@Injectable()
export class ProbeGuard implements CanActivate {
  constructor(private readonly config: Config) {}

  canActivate(context: ExecutionContext): boolean {
    if (isProbeToken(this.config.jwtSecret, bearerToken(requestOf(context)) ?? '')) return true;
    throw unauthenticated('This route answers only `keyrack doctor`, run with the settings of this installation.');
  }
}
