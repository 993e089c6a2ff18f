// You cannot change someone who stands above you.
import { forbidden } from '../../infra/http/api-error.js';
import { levelRank } from '../catalog/levels.js';
import { covers } from '../catalog/permit.js';
import type { Employee, Person } from '../facts/facts.js';
import { storedHoldings } from '../holdings.js';
import type { Access, HotelAccess } from '../resolve-access.js';
import { describeRight } from './give-only-what-you-hold.js';
import { isGroupAdmin, rankOf } from './rank.js';

export function isSelf(actor: Access, person: Person): boolean {
  return person.id !== 0 && person.id === actor.person.id;
}

export function assertMayTouch(actor: Access, person: Person): void {
  if (person.isSuperuser && !actor.isSuperuser)
    throw forbidden(`Only a superuser changes ${person.username}, who is a superuser.`);
}

/** Judges the target by what is stored, so that a deactivated manager is no easier to change than an active one. */
export function assertNotUpward(actor: HotelAccess, { person, job }: Employee): void {
  if (actor.isSuperuser || isSelf(actor, person)) return;
  assertMayTouch(actor, person);
  if (levelRank(job.level) > rankOf(actor) && !isGroupAdmin(actor)) {
    throw forbidden(`You cannot change ${person.username}, whose level is above yours.`);
  }
  const beyond = storedHoldings(actor.catalog, actor.hotel, job, actor.at).find(
    ({ kind, name, scope }) => kind === 'permission' && !covers(actor.permissions.get(name), scope),
  );
  if (beyond)
    throw forbidden(`You cannot change ${person.username}, who holds ${describeRight(actor, beyond)}, which you lack.`);
}
