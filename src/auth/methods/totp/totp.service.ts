import { Injectable } from '@nestjs/common';
import QRCode from 'qrcode';
import { AccessLocks } from '../../../access/access-locks.js';
import type { Actor, Origin } from '../../../access/actor.js';
import type { Access } from '../../../access/resolve-access.js';
import { isFactorRequired } from '../../../access/rules/second-factor.js';
import type { OwnChange } from '../../../access/rules/sso-accounts.js';
import { AuditService } from '../../../audit/audit.service.js';
import type { SecondFactor } from '../../../generated/prisma/client.js';
import { DataKeys } from '../../../infra/crypto/data-keys.js';
import { Database } from '../../../infra/database/database.js';
import { type ApiError, conflict, invalidField, unauthenticated } from '../../../infra/http/api-error.js';
import type { Done } from '../../../infra/http/responses.js';
import { SessionStore } from '../../sessions/session-store.js';
import { type Limit, ThrottleService } from '../../throttle/throttle.service.js';
import { PasswordCheckService } from '../password/password-check.service.js';
import type { CurrentPassword } from '../password/password.dto.js';
import { hashRecoveryCode, newAuthenticator, newRecoveryCodes, stepOf } from './codes.js';
import type { FirstCode, RecoveryCodes, SecondFactorEnrolment, SecondFactorStatus } from './totp.dto.js';

const PURPOSE = 'second-factor';
const WRONG_CODES = 5;

const WRONG_CODE = 'That code is not right, or has been used. Wait for the next one and try again.';

export const otpRequired = (): ApiError =>
  unauthenticated('Enter the code from your authenticator app, or a recovery code.', 'otp_required');

export const wrongOtp = (): ApiError => unauthenticated(WRONG_CODE, 'invalid_otp');

/** On the account, from every address: only someone who has the password gets as far as guessing a code. */
export function otpLimit(userId: number): Limit {
  return { key: `otp:${userId}`, failures: WRONG_CODES };
}

const notEnrolled = (): ApiError => conflict('otp_not_enrolled', 'You have no second factor.');

@Injectable()
export class TotpService {
  constructor(
    private readonly db: Database,
    private readonly keys: DataKeys,
    private readonly locks: AccessLocks,
    private readonly passwords: PasswordCheckService,
    private readonly throttle: ThrottleService,
    private readonly sessions: SessionStore,
    private readonly audit: AuditService,
  ) {}

  async status({ access: { person }, workplaces }: Actor): Promise<SecondFactorStatus> {
    const factor = await this.db.outsideHotels(() => this.find(person.id));
    return {
      is_enabled: !!factor?.confirmedAt,
      is_required: isFactorRequired(person, workplaces),
      recovery_codes_left: factor?.recoveryHashes.length ?? 0,
    };
  }

  async begin(actor: Actor, body: CurrentPassword): Promise<SecondFactorEnrolment> {
    const { id: userId, username } = actor.access.person;
    const totp = newAuthenticator(username);
    const secret = totp.secret.base32;
    const url = totp.toString();
    await this.withPassword(
      actor,
      body,
      async (factor) => {
        if (factor?.confirmedAt)
          throw conflict('otp_already_enrolled', 'You already have a second factor. Remove it to enrol another.');
        const update = { sealedSecret: this.keys.seal(PURPOSE, secret) };
        await this.db.client.secondFactor.upsert({ where: { userId }, create: { userId, ...update }, update });
      },
      'first_factor',
    );
    return { secret, otpauth_url: url, qr_code: await QRCode.toDataURL(url) };
  }

  /** Their other logins end, so that none is left that did not show the factor. */
  async confirm(actor: Actor, { otp }: FirstCode): Promise<RecoveryCodes> {
    const { person } = actor.access;
    const limit = { key: `first-otp:${person.id}`, failures: 2 * WRONG_CODES };
    const codes = await this.throttle.attempt([limit], () =>
      this.db.outsideHotels(async () => {
        await this.locks.lockUser(person.id);
        const factor = await this.find(person.id);
        if (!factor || factor.confirmedAt)
          throw conflict('otp_not_started', 'No enrolment is waiting for a code. Start one first.');
        if (!(await this.spendCode(factor, otp))) return null;
        const data = { confirmedAt: new Date(), mayBeSetters: person.mustChangePassword };
        await this.db.client.secondFactor.update({ where: { userId: person.id }, data });
        await this.sessions.end({ userId: person.id, id: { not: actor.sessionId ?? 0 } });
        this.audit.recordForUser(actor, person, { action: 'second_factor.enable' });
        return this.storeRecoveryCodes(person.id);
      }),
    );
    if (!codes) throw invalidField('otp', WRONG_CODE, 'invalid_otp');
    return codes;
  }

  renewRecoveryCodes(actor: Actor, body: CurrentPassword): Promise<RecoveryCodes> {
    return this.withPassword(actor, body, (factor) => {
      if (!factor?.confirmedAt) throw notEnrolled();
      this.audit.recordForUser(actor, actor.access.person, { action: 'second_factor.renew_codes' });
      return this.storeRecoveryCodes(factor.userId);
    });
  }

  /** Allowed even where a factor is required, as the way to a new phone: they can then do nothing but enrol. */
  disable(actor: Actor, body: CurrentPassword): Promise<Done> {
    return this.withPassword(actor, body, async (factor) => {
      if (!factor?.confirmedAt) throw notEnrolled();
      await this.db.client.secondFactor.delete({ where: { userId: factor.userId } });
      this.audit.recordForUser(actor, actor.access.person, { action: 'second_factor.disable' });
      return { detail: 'Your second factor is removed.' };
    });
  }

  /** Uses up a code or a recovery code. `factor` was read under the user's lock, which makes each work only once. */
  async spend(from: Origin, { person }: Access, factor: SecondFactor, otp: string): Promise<boolean> {
    if (await this.spendCode(factor, otp)) return true;
    const { id: userId, username } = person;
    const used = hashRecoveryCode(userId, otp);
    const recoveryHashes = factor.recoveryHashes.filter((hash) => hash !== used);
    if (recoveryHashes.length === factor.recoveryHashes.length) return false;
    await this.db.client.secondFactor.update({ where: { userId }, data: { recoveryHashes } });
    this.audit.recordForUser({ ...from, userId, username }, person, {
      action: 'second_factor.recover',
      after: { recovery_codes_left: recoveryHashes.length },
    });
    return true;
  }

  private async spendCode({ userId, sealedSecret, lastStep }: SecondFactor, otp: string): Promise<boolean> {
    // With its key gone the secret is lost, and only recovery codes are left.
    if (!this.keys.canUnseal(sealedSecret)) return false;
    const secret = this.keys.unseal(PURPOSE, sealedSecret);
    const step = stepOf(secret, otp, Date.now());
    if (step === null || step <= lastStep) return false;
    const resealed = this.keys.reseal(PURPOSE, sealedSecret);
    await this.db.client.secondFactor.update({ where: { userId }, data: { lastStep: step, sealedSecret: resealed } });
    return true;
  }

  private async storeRecoveryCodes(userId: number): Promise<RecoveryCodes> {
    const codes = newRecoveryCodes();
    const recoveryHashes = codes.map((code) => hashRecoveryCode(userId, code));
    await this.db.client.secondFactor.update({ where: { userId }, data: { recoveryHashes } });
    return { recovery_codes: codes };
  }

  private async withPassword<T>(
    actor: Actor,
    { current_password }: CurrentPassword,
    change: (factor: SecondFactor | null) => Promise<T>,
    kind?: OwnChange,
  ): Promise<T> {
    const reconfirm = await this.passwords.confirm(actor, current_password, kind);
    return this.db.outsideHotels(async () => {
      await reconfirm();
      return change(await this.find(actor.access.person.id));
    });
  }

  private find(userId: number): Promise<SecondFactor | null> {
    return this.db.client.secondFactor.findUnique({ where: { userId } });
  }
}
