import { Injectable } from '@nestjs/common';
import { AccessService } from '../../access/access.service.js';
import type { Actor, Origin } from '../../access/actor.js';
import type { Person } from '../../access/facts/facts.js';
import type { HotelRef } from '../../access/payload.dto.js';
import { authorizeJoining } from '../../access/rules/joining.js';
import { AuditService, userTarget } from '../../audit/audit.service.js';
import { presentMe } from '../../auth/profile/present-me.js';
import type { Registration, RegistrationCode } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { conflict, found } from '../../infra/http/api-error.js';
import { AccountsService } from '../../users/accounts.service.js';
import { PasswordHasher } from '../../users/password-hasher.js';
import { ApplicantsService } from './applicants.service.js';
import { RedemptionService } from './codes/redemption.service.js';
import type { CodeRedemption, NewRegistration, OwnRegistration, Registered } from './registration.dto.js';

const WITH_HOTEL = { hotel: { select: { id: true, name: true, slug: true } } } as const;

function present({ id, hotel, createdAt }: Registration & { hotel: HotelRef }): OwnRegistration {
  return { id, hotel, registered_at: createdAt.toISOString() };
}

/** The newcomer's side: asking to join a hotel, with a new login or the one they have. */
@Injectable()
export class JoiningService {
  constructor(
    private readonly db: Database,
    private readonly access: AccessService,
    private readonly accounts: AccountsService,
    private readonly applicants: ApplicantsService,
    private readonly hasher: PasswordHasher,
    private readonly redemption: RedemptionService,
    private readonly audit: AuditService,
  ) {}

  /** The code is checked before the name, and a taken name rolls its use back. */
  async register(from: Origin, input: NewRegistration): Promise<Registered> {
    const { username, email, first_name: firstName, last_name: lastName, phone_number } = input;
    const code = await this.redemption.recognise(from, input);
    const passwordHash = await this.hasher.hash(input.password);
    return this.db.inHotel(code.hotelId, async () => {
      await this.redemption.claim(code, username);
      const details = { firstName, lastName, phoneNumber: phone_number ?? '' };
      const person = await this.accounts.create({ username, email, passwordHash, ...details });
      const registration = await this.apply({ ...from, userId: person.id, username }, person, code);
      const access = this.access.resolveStaffNavigation(person, null);
      return { ...presentMe({ access, workplaces: [] }), registration };
    });
  }

  async redeem(actor: Actor, input: CodeRedemption): Promise<OwnRegistration> {
    const code = await this.redemption.recognise(actor, input);
    return this.db.inHotel(code.hotelId, async () => {
      const applicant = await this.applicants.lock(actor.access.person.id);
      const { person } = applicant;
      await this.redemption.claim(code, person.username);
      authorizeJoining(applicant, code.hotelId);
      if (await this.db.client.registration.findFirst({ where: { userId: person.id } })) {
        throw conflict('already_registered', 'You have already asked to join this hotel. Wait for its answer.');
      }
      return this.apply(actor, person, code);
    });
  }

  async listOwn({ access }: Actor): Promise<OwnRegistration[]> {
    const query = { where: { userId: access.person.id }, include: WITH_HOTEL, orderBy: { id: 'asc' } } as const;
    return (await this.db.acrossHotels(() => this.db.client.registration.findMany(query))).map(present);
  }

  withdraw(actor: Actor, id: number): Promise<void> {
    const { person } = actor.access;
    return this.db.acrossHotels(async () => {
      const where = { id, userId: person.id };
      await this.applicants.lock(person.id);
      const { hotelId } = found(await this.db.client.registration.findFirst({ where }), 'registration');
      await this.db.client.registration.deleteMany({ where });
      this.audit.record(actor, { action: 'registration.withdraw', hotelId, target: userTarget(person) });
    });
  }

  private async apply(origin: Origin, person: Person, { id, hotelId }: RegistrationCode): Promise<OwnRegistration> {
    const registration = await this.db.client.registration.create({ data: { userId: person.id }, include: WITH_HOTEL });
    this.audit.record(origin, {
      action: 'registration.create',
      hotelId,
      target: userTarget(person),
      after: { code_id: id },
    });
    return present(registration);
  }
}
