import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AccessLocks } from '../../../access/access-locks.js';
import { AccessService } from '../../../access/access.service.js';
import { anonymousOrigin, type Origin } from '../../../access/actor.js';
import { isPlatformUser } from '../../../access/facts/facts.js';
import { FactsCache } from '../../../access/facts/facts-cache.js';
import type { Access } from '../../../access/resolve-access.js';
import { mustEnrol } from '../../../access/rules/second-factor.js';
import { userTarget } from '../../../audit/audit.service.js';
import { RefusalsService } from '../../../audit/refusals.service.js';
import type { User } from '../../../generated/prisma/client.js';
import { Config } from '../../../infra/config/config.js';
import { Database } from '../../../infra/database/database.js';
import { unauthenticated } from '../../../infra/http/api-error.js';
import { AccountsService } from '../../../users/accounts.service.js';
import { loginKey } from '../../../users/login-key.js';
import { PasswordHasher } from '../../../users/password-hasher.js';
import { hotelSelectorsOf, listOf, type Named, namedHotel, workplacesOf } from '../../guard/request-hotel.js';
import { presentMe, type Viewer } from '../../profile/present-me.js';
import type { SignedIn } from '../../sessions/sessions.dto.js';
import { type IssuedToken, SessionsService, userAgentOf } from '../../sessions/sessions.service.js';
import { addressGroup } from '../../throttle/address-group.js';
import { type Limit, ThrottleService } from '../../throttle/throttle.service.js';
import { otpLimit, TotpService, WRONG_CODE } from '../totp/totp.service.js';
import type { Credentials } from './password.dto.js';

const FAILURES_PER_ACCOUNT = 10;
const FAILURES_PER_ADDRESS = 100;
/** Longer than recording a failure takes, which differs with whether the user exists. */
const FAILURE_PAUSE_MS = 30;

interface Proof {
  /** The hash that the password was checked against, and the one to store. */
  checkedHash: string;
  currentHash: string;
  otp: string | null;
}

@Injectable()
export class PasswordLoginService {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly cache: FactsCache,
    private readonly access: AccessService,
    private readonly locks: AccessLocks,
    private readonly factors: TotpService,
    private readonly accounts: AccountsService,
    private readonly hasher: PasswordHasher,
    private readonly throttle: ThrottleService,
    private readonly sessions: SessionsService,
    private readonly refusals: RefusalsService,
  ) {}

  async login(request: FastifyRequest, credentials: Credentials): Promise<SignedIn> {
    const from = anonymousOrigin(request);
    const selectors = hotelSelectorsOf(request, this.config.baseDomain, credentials.hotel_slug);
    const named = await namedHotel(await this.cache.open(null, listOf(selectors)), selectors);
    const { user, limits } = await this.db.acrossHotels(() => this.lookUp(credentials.username, from));

    const admitted = await this.throttle.attempt(limits, async () =>
      (await this.hasher.verify(credentials.password, user?.passwordHash)) && user ? this.admit(user, named) : null,
    );
    if (!admitted || !user?.passwordHash) {
      await Promise.all([this.recordFailure(from, user, named, 'auth.login_fail'), sleep(FAILURE_PAUSE_MS)]);
      throw unauthenticated('The username, password or hotel is not right.', 'invalid_credentials');
    }

    const { hasSecondFactor } = admitted.access.person;
    const { password, otp } = credentials;
    if (hasSecondFactor && !otp)
      throw unauthenticated('Enter the code from your authenticator app, or a recovery code.', 'otp_required');

    const { passwordHash } = user;
    const proof: Proof = {
      checkedHash: passwordHash,
      currentHash: this.hasher.isOutdated(passwordHash) ? await this.hasher.hash(password) : passwordHash,
      otp: (hasSecondFactor && otp) || null,
    };
    const open = (): Promise<IssuedToken | 'stale' | null> => this.open(request, admitted.access, named, proof);
    const token = await (hasSecondFactor ? this.throttle.attempt([otpLimit(user.id)], open) : open());
    if (token === 'stale') return this.login(request, credentials);
    if (!token) {
      await this.recordFailure(from, user, named, 'auth.otp_fail');
      throw unauthenticated(WRONG_CODE, 'invalid_otp');
    }
    return { ...token, ...presentMe(admitted) };
  }

  /** Null for a wrong code. Stale if a new password or hash, an enrolment or a deactivation got in first. */
  private open(
    request: FastifyRequest,
    access: Access,
    named: Named | null,
    { checkedHash, currentHash, otp }: Proof,
  ): Promise<IssuedToken | 'stale' | null> {
    const from = anonymousOrigin(request);
    const { id } = access.person;
    return this.db.acrossHotels(async () => {
      const { client } = this.db;
      await this.locks.lockUser(id);
      const user = await client.user.findUnique({ where: { id }, include: { secondFactor: true } });
      const factor = user?.secondFactor?.confirmedAt ? user.secondFactor : null;
      if (!user?.isActive || user.passwordHash !== checkedHash || !factor !== !otp) return 'stale';
      if (factor && otp && !(await this.factors.spend(from, access, factor, otp))) return null;
      await client.user.update({ where: { id }, data: { passwordHash: currentHash, lastLoginAt: new Date() } });
      // A full sign-in gives back the PINs that wrong guesses disabled.
      await client.staffPin.updateMany({
        where: { staff: { userId: id }, failures: { gt: 0 } },
        data: { failures: 0 },
      });
      return this.sessions.open(from, access, { hotelId: named?.hotel?.id, userAgent: userAgentOf(request) });
    });
  }

  /**
   * No limit is on the account alone, which would let a stranger lock it from elsewhere. The address's limit spares
   * accounts that have signed in from it, so that one guesser behind the hotel's router does not stop the shift.
   */
  private async lookUp(name: string, { ip }: Origin): Promise<{ user: User | null; limits: Limit[] }> {
    const user = await this.accounts.findByName(name);
    const knownHere = await this.db.client.session.findFirst({
      where: { userId: user?.id ?? 0, ip: ip ?? '' },
      select: { id: true },
    });
    const address = addressGroup(ip);
    // Guesses count against one password, so that whoever used them up before a reset can sign in right after it.
    const account = user ? `user:${user.id}:${user.passwordHash}` : `name:${loginKey(name)}`;
    const limits: Limit[] = [
      { key: `login:${address}:${account}`, failures: FAILURES_PER_ACCOUNT, clearsOnSuccess: true },
    ];
    return {
      user,
      limits: knownHere ? limits : [...limits, { key: `login:${address}`, failures: FAILURES_PER_ADDRESS }],
    };
  }

  private async admit({ id }: User, named: Named | null): Promise<Viewer | null> {
    const facts = await this.cache.open(id);
    const person = await facts.person(id);
    if (!person?.isActive) return null;
    const workplaces = await workplacesOf(facts, person);
    const hotel = named ? named.hotel && (await facts.hotel(named.hotel.id)) : (workplaces[0] ?? null);
    const access = this.access.resolveStaffNavigation(person, hotel);
    const belongs = !named || access.job || (hotel && isPlatformUser(person));
    return belongs ? { access, workplaces, mustEnrol: mustEnrol(person, workplaces) } : null;
  }

  /** What was typed is never recorded: a name that matches nobody is often a password in the wrong box. */
  private async recordFailure(from: Origin, user: User | null, named: Named | null, action: string): Promise<void> {
    const jobs = (user && (await (await this.cache.open(user.id)).person(user.id))?.jobs) ?? [];
    const job = jobs.find(({ hotelId }) => hotelId === named?.hotel?.id) ?? jobs[0];
    const target = user ? { ...userTarget(user), ...(job && { type: 'staff', id: job.id }) } : undefined;
    await this.refusals.record(`${action} ${user?.id}`, from, {
      action,
      hotelId: job?.hotelId ?? null,
      target,
    });
  }
}
