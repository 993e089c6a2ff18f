import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../../access/access-locks.js';
import { AccessService } from '../../access/access.service.js';
import type { Catalog } from '../../access/catalog/catalog.js';
import { type Employee, type HotelFacts, withJob } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import { groupByAccess } from '../../access/facts/group-by-access.js';
import { PasswordNotice } from '../../access/payload.dto.js';
import { assertOwnsPassword } from '../../access/rules/credentials.js';
import type { JobEdit } from '../../access/rules/job-edit.js';
import { type Gain, gainBetween, whyBeyond } from '../../access/rules/known-passwords.js';
import { isAdministrativeRight } from '../../access/rules/login-limits.js';
import { isSelf } from '../../access/rules/not-upward.js';
import { batchesOf } from '../../infra/database/batches.js';
import { Database } from '../../infra/database/database.js';
import { AccountsService, type PasswordOrigin } from '../../users/accounts.service.js';

/** Spread into an answer. It adds nothing where there is nothing to say. */
export interface PasswordOutcome {
  password_notices?: PasswordNotice[];
}

interface Gainer {
  edit: JobEdit;
  gain: Gain;
}

/** A password that its holder has changed may still have been chosen by the setter. That matters most in a promotion. */
export function deservesNotice(catalog: Catalog, { level, holdings }: Gain, isKnown: boolean): boolean {
  return isKnown || level !== null || holdings.some((each) => isAdministrativeRight(catalog, each));
}

export function noticeOf({ person, before, after }: JobEdit, setBy: string | null, voided: boolean): PasswordNotice {
  const { username } = person;
  const setter = setBy ?? 'someone outside this hotel';
  return {
    staff_id: (before ?? after)?.id || null,
    username,
    voided,
    set_by: setBy,
    text: voided
      ? `The password of ${username} was set by ${setter}, who could not give this access. The change voids it and ends their logins, so they need a set-password link.`
      : `The first password, link or registration code of ${username} came from ${setter}, who could not give this access. If ${username} did not choose today's password themselves, set a new one.`,
  };
}

/** Voids each password that a change would make a way to more than its setter could give. Use it in the hotel's scope. */
@Injectable()
export class KnownPasswordsService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly facts: FactsReader,
    private readonly access: AccessService,
    private readonly accounts: AccountsService,
  ) {}

  /** Call it before the edits are written. */
  async afterJobEdits(actor: Locked, edits: readonly JobEdit[], dryRun: boolean): Promise<PasswordOutcome> {
    const { catalog, hotel, at } = actor.access;
    const gainers: Gainer[] = [];
    // Someone who is being hired and has no password yet has none to void.
    const mayHaveOne = edits.filter(({ person, before }) => before ?? person.passwordSetterId);
    for await (const batch of this.db.batchesGivingWay(mayHaveOne)) {
      for (const edit of batch) {
        const gain = gainBetween(catalog, { hotel, job: edit.before }, { hotel, job: edit.after }, at);
        if (gain) gainers.push({ edit, gain });
      }
      await yieldToEventLoop();
    }
    return this.settle(actor, { gainers, edits, hotel }, dryRun);
  }

  afterRoleEdit(
    actor: Locked,
    holders: readonly Employee[],
    hotel: HotelFacts,
    dryRun: boolean,
  ): Promise<PasswordOutcome> {
    const { catalog, hotel: was, at } = actor.access;
    const gainers = groupByAccess(holders.filter(({ person }) => person.passwordSetterId !== null)).flatMap((group) => {
      const gain = gainBetween(catalog, { hotel: was, job: group[0].job }, { hotel, job: group[0].job }, at);
      return gain ? group.map(({ person, job }) => ({ edit: { person, before: job, after: job }, gain })) : [];
    });
    return this.settle(actor, { gainers, edits: [], hotel }, dryRun);
  }

  /** `hotel` is as the change leaves it. A setter is judged so too, since the same change may give or take from them. */
  private async settle(
    actor: Locked,
    { gainers, edits, hotel }: { gainers: Gainer[]; edits: readonly JobEdit[]; hotel: HotelFacts },
    dryRun: boolean,
  ): Promise<PasswordOutcome> {
    if (gainers.length === 0) return {};
    const passwords = await this.originsOf(
      gainers.map(({ edit }) => edit.person.id),
      dryRun,
    );
    const setters = await this.facts.people([...passwords.values()].map(({ setterId }) => setterId));
    for (const { person, after } of edits) {
      if (setters.has(person.id)) setters.set(person.id, withJob(person, hotel, after));
    }

    const notices: PasswordNotice[] = [];
    const voided: number[] = [];
    for (const { edit, gain } of gainers) {
      const password = passwords.get(edit.person.id);
      const setter = password && setters.get(password.setterId);
      if (!setter || !whyBeyond(this.access.resolveStaffNavigation(setter, hotel), gain)) continue;
      // Voiding the caller's own password could leave the hotel with nobody to issue the link.
      if (password.isKnown && isSelf(actor.access, edit.person)) assertOwnsPassword(edit.person, 'take more access');
      if (password.isKnown) voided.push(edit.person.id);
      if (deservesNotice(actor.access.catalog, gain, password.isKnown))
        notices.push(noticeOf(edit, password.setterName, password.isKnown));
    }
    if (!dryRun) await this.accounts.voidPasswords(actor, voided);
    return notices.length > 0 ? { password_notices: notices } : {};
  }

  /** By user id, those that came from an admin. Read under a lock, since their holders may be changing them. */
  private async originsOf(userIds: number[], dryRun: boolean): Promise<Map<number, PasswordOrigin>> {
    const passwords = new Map<number, PasswordOrigin>();
    for (const ids of batchesOf(userIds)) {
      if (!dryRun) await this.locks.lockUser(...ids);
      for (const [id, password] of await this.accounts.passwordOrigins(ids)) passwords.set(id, password);
    }
    return passwords;
  }
}
