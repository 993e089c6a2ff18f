// Setting someone's password or email, or issuing their link, hands over their whole account.
import { forbidden, refusalOf } from '../../infra/http/api-error.js';
import { assertAllowed } from '../decide.js';
import { jobIn, type Person } from '../facts/facts.js';
import { platformHoldings, storedHoldings } from '../holdings.js';
import type { Access, HotelAccess } from '../resolve-access.js';
import { assertHolds, assertMayGive } from './give-only-what-you-hold.js';
import { assertMayGiveLevel } from './levels.js';
import { assertMayTouch, assertNotUpward, isSelf } from './not-upward.js';

function assertMayTakeOverJob(actor: HotelAccess, person: Person): void {
  assertAllowed(actor, { permissions: ['staff.update'] });
  const job = jobIn(person, actor.hotel);
  if (!job) return;
  assertNotUpward(actor, { person, job });
  assertMayGiveLevel(actor, job.level);
  for (const holding of storedHoldings(actor.catalog, actor.hotel, job, actor.at))
    assertMayGive(actor, holding, holding.until);
}

/** `actorThere` is the actor's access in each hotel where the target has a job, active or not, or has asked for one. */
export function authorizeCredentials(actor: Access, target: Person, actorThere: readonly HotelAccess[]): void {
  if (isSelf(actor, target))
    throw forbidden('Change your own credentials from your profile, with your current password.');
  if (actor.isSuperuser) return;
  assertMayTouch(actor, target);
  const refuse = (why: string): Error => forbidden(`You cannot change the credentials of ${target.username}. ${why}`);

  const onPlatform = refusalOf(() => {
    if (target.platformRoles.length > 0) assertAllowed(actor, { permissions: ['user.manage'] });
    for (const holding of platformHoldings(actor.catalog, target)) assertHolds(actor, holding, Infinity);
  });
  if (onPlatform) throw refuse('They have head-office access that you could not give.');

  for (const access of actorThere) {
    const refusal = refusalOf(() => assertMayTakeOverJob(access, target));
    // What they hold in another hotel is not the actor's to learn.
    if (refusal)
      throw refuse(
        access.hotel.id === actor.hotel?.id ? refusal : 'They have access elsewhere that you could not give.',
      );
  }
}

/** Whoever set that password could otherwise follow them in. */
export function assertOwnsPassword(person: Person, toDo: string): void {
  if (person.mustChangePassword) {
    throw forbidden(
      `${person.username} must first change the password that someone else set, and can then ${toDo}.`,
      'password_change_required',
    );
  }
}
