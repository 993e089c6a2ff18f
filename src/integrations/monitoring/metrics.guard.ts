import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { bearerToken } from '../../auth/tokens/token-transport.js';
import { Config } from '../../infra/config/config.js';
import { hashToken } from '../../infra/crypto/data-keys.js';
import { unauthenticated } from '../../infra/http/api-error.js';
import { requestOf } from '../../infra/http/params.js';

@Injectable()
export class MetricsGuard implements CanActivate {
  constructor(private readonly config: Config) {}

  canActivate(context: ExecutionContext): boolean {
    const [sent, expected] = [bearerToken(requestOf(context)), this.config.metricsToken];
    // The time that it takes to compare two hashes says nothing about the token.
    if (sent && expected && hashToken(sent) === hashToken(expected)) return true;
    throw unauthenticated('Metrics need the token in KEYRACK_METRICS_TOKEN, sent as a Bearer token.');
  }
}
