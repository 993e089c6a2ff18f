import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AccessLocks } from '../../../access/access-locks.js';
import type { Origin } from '../../../access/actor.js';
import { FULL_REACH } from '../../../access/rules/login-limits.js';
import type { User } from '../../../generated/prisma/client.js';
import { Database } from '../../../infra/database/database.js';
import { ApiError, unauthenticated } from '../../../infra/http/api-error.js';
import { likenessOf } from '../../../infra/text/likeness.js';
import { AccountsService } from '../../../users/accounts.service.js';
import { PasswordHasher } from '../../../users/password-hasher.js';
import { PasswordPolicyService } from '../../../users/passwords/password-policy.service.js';
import { UserTies } from '../../../users/user-ties.js';
import { type Admissible, AdmissionService } from '../../admission.service.js';
import { type Attempt, AttemptsService } from '../../attempts.service.js';
import { isLocked, LockoutService } from '../../policy/lockout.service.js';
import { SessionStore } from '../../sessions/session-store.js';
import type { SignedIn } from '../../sessions/sessions.dto.js';
import { type Limit, ThrottleService } from '../../throttle/throttle.service.js';
import { otpLimit, otpRequired, TotpService, wrongOtp } from '../totp/totp.service.js';
import type { Credentials } from './password.dto.js';

const FAILURES_PER_ACCOUNT = 10;
const FAILURES_PER_ADDRESS = 100;
/** Longer than recording a failure takes, which differs with whether the user exists. */
const FAILURE_PAUSE_MS = 30;

interface Secrets {
  /** The hash that the password was checked against, and the one to store. */
  checkedHash: string;
  currentHash: string;
  otp: string | null;
}

@Injectable()
export class PasswordLoginService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly factors: TotpService,
    private readonly accounts: AccountsService,
    private readonly hasher: PasswordHasher,
    private readonly throttle: ThrottleService,
    private readonly sessions: SessionStore,
    private readonly ties: UserTies,
    private readonly attempts: AttemptsService,
    private readonly admission: AdmissionService,
    private readonly lockout: LockoutService,
    private readonly policy: PasswordPolicyService,
  ) {}

  async login(request: FastifyRequest, credentials: Credentials): Promise<SignedIn> {
    const attempt = await this.attempts.begin(request, credentials.hotel_slug);
    const { from } = attempt;
    const { user, limits } = await this.db.outsideHotels(() => this.lookUp(credentials.username, from));

    let isOutdated = false;
    let pause = Promise.resolve();
    const admitted = await this.throttle.attempt(limits, async () => {
      // A locked account answers, and takes as long, as one that does not exist.
      const hash = isLocked(user) ? null : user?.passwordHash;
      const verdict = await this.hasher.check(credentials.password, hash);
      isOutdated = verdict === 'outdated';
      pause = sleep(FAILURE_PAUSE_MS);
      if (!user || !hash) return null;
      const policy = await this.admission.policyOf(user.id);
      if (!(await this.lockout.settle(from, user.id, policy, verdict !== 'wrong'))) return null;
      await this.policy.review(credentials.password, user, policy);
      return this.evaluate(attempt, user.id);
    });
    if (!admitted || !user?.passwordHash) {
      await Promise.all([this.attempts.recordFailure(attempt, user?.id, 'auth.login_fail'), pause]);
      throw unauthenticated('The username, password or hotel is not right.', 'invalid_credentials');
    }

    const { hasSecondFactor } = admitted.access.person;
    const { password, otp } = credentials;
    if (hasSecondFactor && !otp) throw otpRequired();

    const { passwordHash } = user;
    const secrets: Secrets = {
      checkedHash: passwordHash,
      currentHash: isOutdated ? await this.hasher.hash(password) : passwordHash,
      otp: (hasSecondFactor && otp) || null,
    };
    const open = (): Promise<SignedIn | 'stale' | null> => this.open(attempt, admitted, secrets);
    const login = await (hasSecondFactor ? this.throttle.attempt([otpLimit(user.id)], open) : open());
    if (login === 'stale') return this.login(request, credentials);
    if (!login) {
      await this.attempts.recordFailure(attempt, user.id, 'auth.otp_fail');
      throw wrongOtp();
    }
    return login;
  }

  /** A right password from someone who must use a passkey or single sign-on may have been phished, so it is recorded. */
  private async evaluate(attempt: Attempt, userId: number): Promise<Admissible | null> {
    const { named, terminal } = attempt;
    try {
      return await this.admission.evaluate({ method: 'password', userId, reach: FULL_REACH, named, terminal });
    } catch (error) {
      if (error instanceof ApiError && error.status === 403)
        await this.attempts.recordFailure(attempt, userId, 'auth.login_refuse', error.code);
      throw error;
    }
  }

  /** Null for a wrong code. Stale if a new password or hash, an enrolment, a lock or a deactivation got in first. */
  private open(
    { request, from }: Attempt,
    admitted: Admissible,
    { checkedHash, currentHash, otp }: Secrets,
  ): Promise<SignedIn | 'stale' | null> {
    const { access } = admitted;
    const { id } = access.person;
    return this.db.outsideHotels(async () => {
      const { client } = this.db;
      await this.locks.lockUser(id);
      const user = await client.user.findUnique({ where: { id }, include: { secondFactor: true } });
      const factor = user?.secondFactor?.confirmedAt ? user.secondFactor : null;
      if (!user?.isActive || isLocked(user) || user.passwordHash !== checkedHash || !factor !== !otp) return 'stale';
      if (factor && otp && !(await this.factors.spend(from, access, factor, otp))) {
        await this.lockout.settle(from, id, admitted.limits.policy, false);
        return null;
      }
      if (currentHash !== checkedHash) await client.user.update({ where: { id }, data: { passwordHash: currentHash } });
      await this.ties.unlockPins(id);
      return this.admission.admit(request, from, admitted);
    });
  }

  /**
   * No throttle is on the account alone, which would let a stranger lock it from elsewhere. The address's limit spares
   * accounts that have signed in from it, so that one guesser behind the hotel's router does not stop the shift.
   */
  private async lookUp(
    name: string,
    { ip, addressKey: address }: Origin,
  ): Promise<{ user: User | null; limits: Limit[] }> {
    const user = await this.accounts.findByName(name);
    const knownHere = await this.sessions.hasSignedInFrom(user?.id ?? 0, { ip, key: address });
    // Guesses count against one password, so that whoever used them up can sign in right after a reset, or an unlocking.
    const account = user
      ? `user:${user.id}:${user.passwordHash}${user.unlockedAt?.getTime() ?? ''}`
      : `name:${likenessOf(name)}`;
    const limits: Limit[] = [
      { key: `login:${address}:${account}`, failures: FAILURES_PER_ACCOUNT, clearsOnSuccess: true },
    ];
    return {
      user,
      limits: knownHere ? limits : [...limits, { key: `login:${address}`, failures: FAILURES_PER_ADDRESS }],
    };
  }
}
