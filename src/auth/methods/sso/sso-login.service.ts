import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AccessLocks } from '../../../access/access-locks.js';
import type { Origin } from '../../../access/actor.js';
import type { Person } from '../../../access/facts/facts.js';
import { ssoReach } from '../../../access/rules/sso-accounts.js';
import { RefusalsService } from '../../../audit/refusals.service.js';
import { Database } from '../../../infra/database/database.js';
import { ApiError } from '../../../infra/http/api-error.js';
import { defineRefusal } from '../../../infra/http/refusal.js';
import { loginKey } from '../../../users/login-key.js';
import { UserTies } from '../../../users/user-ties.js';
import { type Admissible, AdmissionService, type Proof } from '../../admission.service.js';
import { AttemptsService, type Source } from '../../attempts.service.js';
import { LockoutService } from '../../policy/lockout.service.js';
import type { SignedIn } from '../../sessions/sessions.dto.js';
import { aboutSelf } from '../../sessions/sessions.service.js';
import { ThrottleService } from '../../throttle/throttle.service.js';
import { otpLimit, otpRequired, TotpService, wrongOtp } from '../totp/totp.service.js';
import { flowOver, FlowStore, type ProvenFlow } from './flow/flow-store.js';
import { hasDoubtfulPassword, IdentitiesService } from './identities.service.js';
import { MatchingService } from './matching.service.js';
import { domainOf } from './provider/presets.js';
import { noJob, SsoApplicantsService } from './sso-applicants.service.js';
import { SsoFailures } from './sso-failures.js';
import type { SsoFinish, SsoOptions, SsoOptionsQuery } from './sso.dto.js';

const notFreshAtTerminal = defineRefusal({
  code: 'sso_not_fresh',
  status: 400,
  sentence: () =>
    'At a shared terminal the provider must ask who you are. Start again from the sign-in page, or with fresh=true.',
});

const QUESTIONS = ['otp_required', 'sso_hotel_needed'];

/** The last step of signing in through a provider. */
@Injectable()
export class SsoLoginService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly ties: UserTies,
    private readonly flows: FlowStore,
    private readonly matching: MatchingService,
    private readonly identities: IdentitiesService,
    private readonly applicants: SsoApplicantsService,
    private readonly failures: SsoFailures,
    private readonly factors: TotpService,
    private readonly throttle: ThrottleService,
    private readonly refusals: RefusalsService,
    private readonly attempts: AttemptsService,
    private readonly admission: AdmissionService,
    private readonly lockout: LockoutService,
  ) {}

  /** It looks at no account, so it tells nobody who has one. */
  async options(request: FastifyRequest, { hotel, email = '', last = '' }: SsoOptionsQuery): Promise<SsoOptions> {
    const hotelId = (await this.attempts.hotelNamedBy(request, hotel))?.hotel?.id ?? 0;
    const where = {
      isActive: true,
      OR: [{ hotelIds: { has: hotelId } }, { domains: { has: domainOf(loginKey(email)) } }, { slug: last }],
    };
    const query = { where, select: { slug: true, name: true }, orderBy: { id: 'asc' } } as const;
    return { connections: await this.db.outsideHotels(() => this.db.client.ssoConnection.findMany(query)) };
  }

  /** Asking for a code or for a hotel leaves the flow open, so the call can be made again. */
  async finish(request: FastifyRequest, answers: SsoFinish): Promise<SignedIn> {
    return this.signIn(request, await this.flows.proven(request, null, 'sign_in'), answers);
  }

  /** Null if it takes a code or a hotel. The flow is then left for `finish`. */
  async finishUnlessAsking(request: FastifyRequest, flow: ProvenFlow): Promise<SignedIn | null> {
    try {
      return await this.signIn(request, flow, {});
    } catch (error) {
      if (error instanceof ApiError && QUESTIONS.includes(error.code)) return null;
      throw error;
    }
  }

  private async signIn(request: FastifyRequest, flow: ProvenFlow, { otp, hotel_slug }: SsoFinish): Promise<SignedIn> {
    const source = await this.attempts.sourceOf(request);
    const { from, terminal } = source;
    const { connection } = flow;
    // The provider's own session outlasts a terminal's lock, and would sign the next person in as the last.
    if (terminal && !flow.isFresh) throw await this.failures.end(from, flow, notFreshAtTerminal());

    const slug = hotel_slug ?? flow.hotelSlug;
    const match = await this.matching.match(connection, flow.identity);
    if (match.by === 'refused') throw await this.failures.end(from, flow, match.error, match.account?.person);
    if (match.by === 'nobody') throw await this.applicants.apply(from, flow, slug);

    const { person } = match.account;
    const proof: Proof = {
      method: 'sso',
      userId: person.id,
      reach: ssoReach(connection, person),
      named: await this.attempts.hotelNamedBy(request, slug),
      terminal,
      factorAtProvider: connection.trustsSecondFactor,
    };
    const admissible = await this.admission.evaluate(proof).catch(async (error: unknown) => {
      throw await this.failures.end(from, flow, error, person);
    });
    if (!admissible) throw await this.withoutJob(from, flow, slug, person);
    if (!person.hasSecondFactor || connection.trustsSecondFactor) return this.open(source, flow, admissible, null);
    if (!otp) throw otpRequired();
    return this.openWithCode(source, flow, admissible, otp);
  }

  private async withoutJob(from: Origin, flow: ProvenFlow, slug: string | null, person: Person): Promise<unknown> {
    const { connection } = flow;
    const waiting = await this.applicants.waiting(connection, person.id);
    if (!waiting && (await this.applicants.mayAskAgain(connection, person.id)))
      return this.applicants.apply(from, flow, slug, person);
    return this.failures.end(from, flow, waiting ?? noJob({ connection_name: connection.name }), person);
  }

  private async openWithCode(source: Source, flow: ProvenFlow, admissible: Admissible, otp: string): Promise<SignedIn> {
    const { access, limits } = admissible;
    try {
      return (await this.throttle.attempt([otpLimit(access.person.id)], () =>
        this.open(source, flow, admissible, otp),
      ))!;
    } catch (error) {
      if (error instanceof ApiError && error.code === 'invalid_otp') {
        await this.lockout.settle(source.from, access.person.id, limits.policy, false);
        await this.refusals.record(`auth.otp_fail ${access.person.id}`, source.from, {
          action: 'auth.otp_fail',
          ...aboutSelf(access),
        });
      }
      throw error;
    }
  }

  /** Judges the match again under the user's lock. A wrong code rolls the transaction back, and with it the flow's use. */
  private open(
    { request, from }: Source,
    flow: ProvenFlow,
    admissible: Admissible,
    otp: string | null,
  ): Promise<SignedIn> {
    const { connection, identity } = flow;
    const { access, limits } = admissible;
    const { id: userId, username } = access.person;
    const self = { ...from, userId, username };
    return this.flows.finish(flow, async () => {
      await this.locks.lockUser(userId);
      const match = await this.matching.match(connection, identity);
      if (match.by === 'refused') throw match.error;
      if (match.by === 'nobody' || match.account.person.id !== userId) throw flowOver();
      const { person } = match.account;
      if (person.hasSecondFactor && !connection.trustsSecondFactor) {
        const factor = await this.db.client.secondFactor.findUniqueOrThrow({ where: { userId } });
        if (!otp || !(await this.factors.spend(from, access, factor, otp))) throw wrongOtp();
      }
      // Whoever has the account's authenticator is its holder already.
      const showedFactor = otp !== null && person.hasSecondFactor;
      const shutsOut = match.by !== 'identity' && !showedFactor && hasDoubtfulPassword(connection, match.account);
      if (shutsOut) await this.identities.shutOutEarlierHolder(self, connection, person);
      if (match.by === 'directory') await this.identities.release(self, connection, identity.subject);
      const identityId =
        match.by === 'identity'
          ? match.identityId
          : await this.identities.link(self, connection, person, identity.subject, match.by);
      await this.ties.unlockPins(userId, limits.everyHotel ? undefined : limits.hotelIds);
      const login = await this.admission.admit(request, from, admissible, {
        identityId,
        connectionName: connection.name,
      });
      return shutsOut ? { ...login, has_second_factor: false, has_passkey: false } : login;
    });
  }
}
