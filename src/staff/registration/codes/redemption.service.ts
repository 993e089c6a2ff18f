import { timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Origin } from '../../../access/actor.js';
import { HotelLookup } from '../../../access/cross-hotel/hotel-lookup.js';
import { assertTakesRegistrations } from '../../../access/rules/joining.js';
import { RefusalsService } from '../../../audit/refusals.service.js';
import { ThrottleService } from '../../../auth/throttle/throttle.service.js';
import type { RegistrationCode } from '../../../generated/prisma/client.js';
import { hashToken } from '../../../infra/crypto/data-keys.js';
import { Database } from '../../../infra/database/database.js';
import { type ApiError, invalidField } from '../../../infra/http/api-error.js';
import type { CodeRedemption } from '../registration.dto.js';
import { statusOf, withStatus } from './code-status.js';
import { CodeVault } from './code-vault.js';

const GUESSES_PER_ADDRESS = 30;

const deadCode = (): ApiError =>
  invalidField(
    'registration_code',
    'This code is mistyped, used, revoked or out of date. Check it, or ask the hotel for a new one.',
    'invalid_code',
  );

const isSameToken = (a: string, b: string): boolean =>
  timingSafeEqual(Buffer.from(hashToken(a)), Buffer.from(hashToken(b)));

/** Finds the code that someone typed, and uses it up. */
@Injectable()
export class RedemptionService {
  constructor(
    private readonly db: Database,
    private readonly vault: CodeVault,
    private readonly throttle: ThrottleService,
    private readonly refusals: RefusalsService,
    private readonly hotels: HotelLookup,
  ) {}

  /** Call it outside a transaction. A real code that has ended is no guess, so a stack of old cards throttles nobody. */
  async recognise(from: Origin, typed: CodeRedemption): Promise<RegistrationCode> {
    const limit = { key: `registration:${from.addressKey}`, failures: GUESSES_PER_ADDRESS };
    const code = await this.throttle.attempt([limit], () => this.lookUp(typed));
    if (code && statusOf(code) === 'active') return code;
    await this.refusals.record('registration', from, {
      action: 'registration.fail',
      hotelId: code?.hotelId ?? null,
      after: { code_id: code?.id },
    });
    throw deadCode();
  }

  /** Call it in the code's hotel. Of two who claim one code, the second waits for the first's transaction to end. */
  async claim({ id }: RegistrationCode, username: string): Promise<void> {
    assertTakesRegistrations(await this.db.client.hotel.findFirstOrThrow());
    const { count } = await this.db.client.registrationCode.updateMany({
      where: { id, ...withStatus('active') },
      data: { usedAt: new Date(), usedByName: username },
    });
    if (count === 0) throw deadCode();
  }

  private async lookUp({ registration_code, qr_token }: CodeRedemption): Promise<RegistrationCode | null> {
    const code = await this.hotels.registrationCode(this.vault.hashesOf(registration_code));
    if (!code || !qr_token) return code;
    return isSameToken(qr_token, this.vault.open(code)?.qrToken ?? '') ? code : null;
  }
}
