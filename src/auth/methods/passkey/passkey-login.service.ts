import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AccessLocks } from '../../../access/access-locks.js';
import type { Passkey } from '../../../generated/prisma/client.js';
import { Database } from '../../../infra/database/database.js';
import { unauthenticated } from '../../../infra/http/api-error.js';
import { UserTies } from '../../../users/user-ties.js';
import { AdmissionService } from '../../admission.service.js';
import { type Attempt, AttemptsService } from '../../attempts.service.js';
import type { SignedIn } from '../../sessions/sessions.dto.js';
import { CeremoniesService } from './ceremonies.service.js';
import type { PasskeyCredentials, PasskeyOptions } from './passkeys.dto.js';
import { readAnswer, requestOptions } from './webauthn.js';

const SIGN_IN = 'sign in';

/** Nothing here is throttled: a signature cannot be guessed, and a limit would only let a stranger shut a shift out. */
@Injectable()
export class PasskeyLoginService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly ties: UserTies,
    private readonly ceremonies: CeremoniesService,
    private readonly attempts: AttemptsService,
    private readonly admission: AdmissionService,
  ) {}

  async options(request: FastifyRequest): Promise<PasskeyOptions> {
    const party = await this.ceremonies.partyOf(request);
    return { options: await requestOptions(party, this.ceremonies.challenge(SIGN_IN), []) };
  }

  async login(request: FastifyRequest, { credential, hotel_slug }: PasskeyCredentials): Promise<SignedIn> {
    const attempt = await this.attempts.begin(request, hotel_slug);
    const answer = readAnswer(credential);
    const passkey = await this.ceremonies.find(answer);
    const isShown = answer && passkey && (await this.ceremonies.isShown(passkey, SIGN_IN, answer));
    const login = isShown && (await this.open(attempt, passkey));
    if (login) return login;
    await this.attempts.recordFailure(attempt, passkey?.userId, 'auth.passkey_fail');
    throw unauthenticated(
      'That passkey does not sign in here. It may have been removed, or the attempt took too long.',
      'invalid_passkey',
    );
  }

  /** Null if they may not come in, or a reset or a deactivation got in first. */
  private async open(
    { request, from, named, terminal }: Attempt,
    { id, userId, everyHotel, hotelIds }: Passkey,
  ): Promise<SignedIn | null> {
    const reach = { everyHotel, hotelIds, platformPower: everyHotel, mayAdminister: true };
    const admissible = await this.admission.evaluate({
      method: 'passkey',
      showedPasskey: true,
      userId,
      reach,
      named,
      terminal,
    });
    if (!admissible) return null;
    return this.db.outsideHotels(async () => {
      await this.locks.lockUser(userId);
      if (!(await this.db.client.passkey.count({ where: { id, user: { isActive: true } } }))) return null;
      await this.ties.unlockPins(userId, everyHotel ? undefined : hotelIds);
      return this.admission.admit(request, from, admissible);
    });
  }
}
