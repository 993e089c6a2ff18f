import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import { AccessService } from '../../access/access.service.js';
import type { Actor } from '../../access/actor.js';
import { jobIn, type Person } from '../../access/facts/facts.js';
import { applyLimits } from '../../access/rules/login-limits.js';
import { AuditService, changedFields } from '../../audit/audit.service.js';
import { Database } from '../../infra/database/database.js';
import { AccountsService } from '../../users/accounts.service.js';
import { isNewEmail } from '../../users/login-key.js';
import { PasswordCheckService } from '../methods/password/password-check.service.js';
import { aboutSelf } from '../sessions/sessions.service.js';
import { presentMe } from './present-me.js';
import type { Me, ProfileUpdate } from './profile.dto.js';

/** What everyone may change about themselves. */
@Injectable()
export class ProfileService {
  constructor(
    private readonly db: Database,
    private readonly access: AccessService,
    private readonly locks: AccessLocks,
    private readonly accounts: AccountsService,
    private readonly passwords: PasswordCheckService,
    private readonly audit: AuditService,
  ) {}

  async update(actor: Actor, update: ProfileUpdate): Promise<Me> {
    const { person, hotel, job } = actor.access;
    const { email = person.email } = update;
    const reconfirm = isNewEmail(person.email, email)
      ? await this.passwords.confirm(actor, update.current_password)
      : null;
    const change = async (): Promise<Me> => {
      if (job) await this.locks.lockHotel(actor);
      if (reconfirm) {
        await reconfirm();
        await this.accounts.setEmail(actor, person.id, email);
      }
      await this.setDetails(actor, await this.accounts.wholePerson(person.id), update);
      const access = this.access.resolveStaffNavigation(await this.accounts.wholePerson(person.id), hotel);
      return presentMe({ ...actor, access: applyLimits(access, actor.limits) });
    };
    return job ? this.db.inHotel(job.hotelId, change) : this.db.outsideHotels(change);
  }

  /** A name belongs to the profile in this hotel, or to the user where there is none. */
  private async setDetails(actor: Actor, person: Person, update: ProfileUpdate): Promise<void> {
    const job = actor.access.job && jobIn(person, actor.access.hotel);
    const current = job ?? person;
    const before = { first_name: current.firstName, last_name: current.lastName, phone_number: current.phoneNumber };
    const { first_name = before.first_name, last_name = before.last_name, phone_number = before.phone_number } = update;
    const changed = changedFields(before, { first_name, last_name, phone_number: phone_number ?? '' });
    if (!changed) return;
    const data = { firstName: first_name, lastName: last_name, phoneNumber: phone_number ?? '' };
    if (job) await this.db.client.staff.update({ where: { id: job.id }, data });
    else await this.db.client.user.update({ where: { id: person.id }, data });
    this.audit.record(actor, { action: 'profile.update', ...aboutSelf(actor.access), ...changed });
  }
}
