import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AccessLocks } from '../../../access/access-locks.js';
import { anonymousOrigin, type Origin, type TerminalFacts } from '../../../access/actor.js';
import { whereWorking } from '../../../access/facts/employment.js';
import type { Access } from '../../../access/resolve-access.js';
import { everydayWorkIn } from '../../../access/rules/login-limits.js';
import { AuditService } from '../../../audit/audit.service.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { DataKeys } from '../../../infra/crypto/data-keys.js';
import { Database } from '../../../infra/database/database.js';
import { compareNames } from '../../../infra/database/search-text.js';
import { invalidField, unauthenticated } from '../../../infra/http/api-error.js';
import { LoginNamesService } from '../../../users/login-names.service.js';
import { type Admissible, AdmissionService } from '../../admission.service.js';
import type { SignedIn } from '../../sessions/sessions.dto.js';
import { aboutSelf } from '../../sessions/sessions.service.js';
import { ThrottleService } from '../../throttle/throttle.service.js';
import { hashPin, matchesPin, WRONG_PINS } from './pin.js';
import type { LockScreen, PinCredentials } from './pins.dto.js';

/** Stops someone from trying a few likely PINs on every name in the list. */
const WRONG_PINS_PER_TERMINAL = 50;

/** What happens at a shared terminal. */
@Injectable()
export class PinLoginService {
  constructor(
    private readonly db: Database,
    private readonly keys: DataKeys,
    private readonly locks: AccessLocks,
    private readonly throttle: ThrottleService,
    private readonly audit: AuditService,
    private readonly admission: AdmissionService,
    private readonly names: LoginNamesService,
  ) {}

  lockScreen({ id, hotelId, name, idleSeconds }: TerminalFacts): Promise<LockScreen> {
    return this.db.inHotel(hotelId, async () => {
      const { client } = this.db;
      const hotel = await client.hotel.findFirstOrThrow({ select: { id: true, name: true, slug: true } });
      const holders = await client.staff.findMany({
        where: { ...whereWorking(), user: { isActive: true }, pin: { isNot: null } },
        include: { user: { select: { username: true } }, department: true, pin: { select: { failures: true } } },
      });
      const staff = holders.map(({ id: staffId, firstName, lastName, user, department, pin }) => ({
        staff_id: staffId,
        name: `${firstName} ${lastName}`.trim() || user.username,
        department: department?.name ?? null,
        pin_disabled: (pin?.failures ?? 0) >= WRONG_PINS,
      }));
      staff.sort((a, b) => compareNames(a.name, b.name) || a.staff_id - b.staff_id);
      return { id, name, idle_seconds: idleSeconds, hotel, staff };
    });
  }

  async switchIn(request: FastifyRequest, terminal: TerminalFacts, credentials: PinCredentials): Promise<SignedIn> {
    const viewer = await this.identify(terminal, await this.staffNamedBy(credentials));
    const from = { ...anonymousOrigin(request), terminalName: terminal.name };
    const limit = { key: `pin:${terminal.id}`, failures: WRONG_PINS_PER_TERMINAL };
    const result = await this.throttle.attempt([limit], () =>
      this.db.inHotel(terminal.hotelId, async () => {
        if (!viewer) return null;
        const verdict = await this.checkPin(from, viewer.access, credentials.pin);
        return verdict === 'right' ? this.admission.admit(request, from, viewer) : verdict;
      }),
    );
    if (result === null) throw unauthenticated('That PIN is not right.', 'invalid_pin');
    if (result === 'disabled')
      throw unauthenticated('This PIN is disabled after five wrong tries. Sign in with your password.', 'pin_disabled');
    return result;
  }

  private async staffNamedBy({ staff_id, username }: PinCredentials): Promise<Prisma.StaffWhereInput> {
    if (staff_id !== undefined && username === undefined) return { id: staff_id };
    if (username !== undefined && staff_id === undefined)
      return { userId: (await this.db.outsideHotels(() => this.names.ownerOf(username))) ?? 0 };
    throw invalidField('staff_id', 'Say who is switching in, with either staff_id or username.');
  }

  /** Null unless they are active staff of the terminal's hotel. */
  private async identify(terminal: TerminalFacts, where: Prisma.StaffWhereInput): Promise<Admissible | null> {
    const staff = await this.db.inHotel(terminal.hotelId, () =>
      this.db.client.staff.findFirst({ where: { ...where, isActive: true }, select: { userId: true } }),
    );
    const { hotelId } = terminal;
    const proof = {
      method: 'pin',
      reach: everydayWorkIn(hotelId),
      named: { hotel: { id: hotelId } },
      terminal,
    } as const;
    return staff && this.admission.evaluate({ ...proof, userId: staff.userId });
  }

  /** Null for a wrong one. Guesses take turns under the user's lock, so parallel ones get no more than five tries. */
  private async checkPin(from: Origin, access: Access, pin: string): Promise<'right' | 'disabled' | null> {
    const { staffPin } = this.db.client;
    const where = { staffId: access.job?.id ?? 0 };
    await this.locks.lockUser(access.person.id);
    const stored = await staffPin.findFirst({ where });
    if (!stored) return null;
    if (stored.failures >= WRONG_PINS) return 'disabled';
    if (matchesPin(this.keys, pin, stored.pinHash)) {
      // Hashed anew, so that a PIN in use follows a rotation of the data keys.
      await staffPin.updateMany({ where, data: { failures: 0, pinHash: hashPin(this.keys, pin) } });
      return 'right';
    }
    const failures = stored.failures + 1;
    await staffPin.updateMany({ where, data: { failures } });
    const action = failures < WRONG_PINS ? 'auth.pin_fail' : 'pin.disable';
    this.audit.record(from, { action, ...aboutSelf(access), after: { failures } });
    return failures < WRONG_PINS ? null : 'disabled';
  }
}
