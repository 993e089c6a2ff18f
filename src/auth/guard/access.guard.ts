import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { Actor } from '../../access/actor.js';
import { assertAllowed, decide, type Requirement } from '../../access/decide.js';
import { policyOf, type RoutePolicy } from '../../access/routes/route-policy.js';
import { isForTerminals } from '../../access/rules/login-limits.js';
import { assertMayNameHotel } from '../../access/rules/same-hotel.js';
import { enrolmentRequired } from '../../access/rules/second-factor.js';
import { forbidden } from '../../infra/http/api-error.js';
import { requestOf } from '../../infra/http/params.js';
import { TokenVerifier } from '../tokens/token-verifier.js';
import { CallerService } from './caller.service.js';

/** The route's requirements, of which the caller must meet one. A login by PIN may use only some. */
function waysIn({ access, terminal }: Actor, policy: RoutePolicy): Requirement[] {
  const { requirement, alternatives = [], ignoresHotel, openAtTerminals } = policy;
  const ways = requirement ? [requirement, ...alternatives.map((each) => each.requirement)] : [];
  if (!terminal) return ways;
  if (access.hotel?.id !== terminal.hotelId && !ignoresHotel)
    throw forbidden("A login by PIN works only in its terminal's hotel.", 'wrong_hotel');
  if (openAtTerminals) return ways;
  const usable = ways.filter((way) => isForTerminals(access.catalog, way));
  if (usable.length === 0)
    throw forbidden('A login by PIN cannot do this. Sign in with your password.', 'full_login_required');
  return usable;
}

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
    if (actor.mustEnrol && !policy.openBeforeEnrolment) throw enrolmentRequired();
    if (actor.hotelWasNamed && !policy.ignoresHotel) {
      assertMayNameHotel(actor.access, {
        asksOnlyForLogin: !policy.requirement,
        byStaffId: policy.hotelFrom === 'staff',
      });
    }
    const ways = waysIn(actor, policy);
    const [first] = ways;
    if (first) {
      actor.requirement = (ways.length > 1 ? ways.find((way) => decide(actor.access, way).allowed) : null) ?? first;
      actor.scope = assertAllowed(actor.access, actor.requirement);
    }
    return true;
  }
}
