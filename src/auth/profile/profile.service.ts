import { Injectable } from '@nestjs/common';
import { AccessService } from '../../access/access.service.js';
import type { Actor } from '../../access/actor.js';
import { Authority } from '../../access/authority.service.js';
import { jobIn, type Person } from '../../access/facts/facts.js';
import { AuditService, changedFields } from '../../audit/audit.service.js';
import { Database } from '../../database/database.js';
import { searchText } from '../../database/search-text.js';
import { invalidField } from '../../http/api-error.js';
import type { Done } from '../../http/responses.js';
import { AccountsService } from '../accounts/accounts.service.js';
import { PasswordCheckService } from '../accounts/password-check.service.js';
import { PasswordHasher } from '../accounts/password-hasher.js';
import type { PasswordUpdate } from '../auth.dto.js';
import { aboutSelf } from '../sessions/sessions.service.js';
import { presentMe } from './present-me.js';
import type { Me, ProfileUpdate } from './profile.dto.js';

/** What everyone may change about themselves. */
@Injectable()
export class ProfileService {
  constructor(
    private readonly db: Database,
    private readonly access: AccessService,
    private readonly authority: Authority,
    private readonly accounts: AccountsService,
    private readonly passwords: PasswordCheckService,
    private readonly hasher: PasswordHasher,
    private readonly audit: AuditService,
  ) {}

  async update(actor: Actor, update: ProfileUpdate): Promise<Me> {
    const { person, hotel, job } = actor.access;
    const { email = person.email } = update;
    const reconfirm = email === person.email ? null : await this.passwords.confirm(actor, update.current_password);
    const change = async (): Promise<Me> => {
      if (job) await this.authority.lockHotel(actor);
      if (reconfirm) {
        await reconfirm();
        await this.accounts.setEmail(actor, person.id, email);
      }
      await this.setDetails(actor, await this.accounts.wholePerson(person.id), update);
      const access = this.access.resolveStaffNavigation(await this.accounts.wholePerson(person.id), hotel);
      return presentMe({ ...actor, access });
    };
    return job ? this.db.inHotel(job.hotelId, change) : this.db.outsideHotels(change);
  }

  async changePassword(actor: Actor, { current_password, new_password }: PasswordUpdate): Promise<Done> {
    const reconfirm = await this.passwords.confirm(actor, current_password);
    if (new_password === current_password)
      throw invalidField('new_password', 'The new password must differ from the current one.');
    const { person } = actor.access;
    const hash = await this.hasher.hash(new_password);
    await this.db.acrossHotels(async () => {
      await reconfirm();
      await this.accounts.setPassword(actor, person.id, {
        hash,
        mustChange: false,
        action: 'password.change',
        keepSessionId: actor.sessionId,
        // Whoever set the old password could have set a PIN with it.
        keepPins: !person.mustChangePassword,
      });
    });
    const reminder = person.emailIsConfirmed ? ' Confirm your email again, so that it can reset the new one.' : '';
    return { detail: `Your password is changed, and your other logins have ended.${reminder}` };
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
    if (job)
      await this.db.client.staff.update({
        where: { id: job.id },
        data: { ...data, searchText: searchText(first_name, last_name) },
      });
    else await this.db.client.user.update({ where: { id: person.id }, data });
    this.audit.record(actor, { action: 'profile.update', ...aboutSelf(actor.access), ...changed });
  }
}
