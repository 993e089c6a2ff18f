import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { assertAllowed, decide } from '../../access/decide.js';
import { policyOf, type RoutePolicy } from '../../access/routes/route-policy.js';
import { requirementsWithin } from '../../access/rules/login-limits.js';
import { assertMayNameHotel } from '../../access/rules/same-hotel.js';
import { enrolmentRequired } from '../../access/rules/second-factor.js';
import { requestOf } from '../../infra/http/params.js';
import { TokenVerifier } from '../tokens/token-verifier.js';
import { CallerService } from './caller.service.js';

/** Stands before every route. In order: signed in, second factor, staff, right hotel, nav, level, permission. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly tokens: TokenVerifier,
    private readonly callers: CallerService,
  ) {}

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    const policy = policyOf(context.getClass(), context.getHandler());
    return policy.callers === 'anyone' || policy.callers === 'own_credential' || this.admit(context, policy);
  }

  private async admit(context: ExecutionContext, policy: RoutePolicy): Promise<true> {
    const request = requestOf(context);
    const actor = await this.callers.identify(request, await this.tokens.claimsOf(context), policy);
    request.actor = actor;
    if (actor.limits.mustEnrol && !policy.openBeforeEnrolment) throw enrolmentRequired();
    if (actor.hotelWasNamed && !policy.ignoresHotel) {
      assertMayNameHotel(actor.access, {
        asksOnlyForLogin: !policy.requirement,
        byStaffId: policy.hotelFrom === 'staff',
      });
    }
    const { requirement, alternatives = [], ignoresHotel, openToLimitedLogins } = policy;
    const requirements = requirement ? [requirement, ...alternatives.map((each) => each.requirement)] : [];
    const ways = requirementsWithin(actor.access, actor.limits, { requirements, ignoresHotel, openToLimitedLogins });
    const [first] = ways;
    if (first) {
      actor.requirement = (ways.length > 1 ? ways.find((way) => decide(actor.access, way).allowed) : null) ?? first;
      actor.scope = assertAllowed(actor.access, actor.requirement);
    }
    return true;
  }
}
