import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { DepartmentScope } from '../../access/department-scope.js';
import { policyOf, type RoutePolicy } from '../../access/routes/route-policy.js';
import { requestOf } from '../../infra/http/params.js';
import { TokenVerifier } from '../tokens/token-verifier.js';
import { assertAdmitted } from './assert-admitted.js';
import { CallerService } from './caller.service.js';

/** Stands before every route. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly tokens: TokenVerifier,
    private readonly callers: CallerService,
    private readonly departments: DepartmentScope,
  ) {}

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    const policy = policyOf(context.getClass(), context.getHandler());
    return policy.callers === 'anyone' || policy.callers === 'own_credential' || this.admit(context, policy);
  }

  private async admit(context: ExecutionContext, policy: RoutePolicy): Promise<true> {
    const request = requestOf(context);
    const claims = this.tokens.knownClaimsOf(request) ?? (await this.tokens.verify(context));
    request.actor = await this.callers.identify(request, claims, policy);
    assertAdmitted(request.actor, policy);
    if (request.actor.scope === 'department' && policy.hotelFrom === 'staff')
      await this.departments.assertIncludes(request.actor.access.job, Number((request.params as { id: string }).id));
    return true;
  }
}
