// You cannot change someone who stands above you.
import { defineRefusal } from '../../infra/http/refusal.js';
import { levelRank } from '../catalog/levels.js';
import { covers } from '../catalog/permit.js';
import type { Employee, Person } from '../facts/facts.js';
import { storedHoldings } from '../holdings.js';
import { nameRight, rightInWords } from '../named-right.js';
import type { Access, HotelAccess } from '../resolve-access.js';
import { isGroupAdmin, rankOf } from './rank.js';

const targetIsSuperuser = defineRefusal({
  code: 'target_is_superuser',
  params: { username: 'string' },
  sentence: ({ username }) => `Only a superuser changes ${username}, who is a superuser.`,
});

const levelAboveYours = defineRefusal({
  code: 'level_above_yours',
  params: { username: 'string' },
  sentence: ({ username }) => `You cannot change ${username}, whose level is above yours.`,
});

export const holdsMoreThanYou = defineRefusal({
  code: 'holds_more_than_you',
  params: { username: 'string', right: 'right' },
  sentence: ({ username, right }) => `You cannot change ${username}, who holds ${rightInWords(right)}, which you lack.`,
});

export function isSelf(actor: Access, person: Person): boolean {
  return person.id !== 0 && person.id === actor.person.id;
}

export function assertMayTouch(actor: Access, person: Person): void {
  if (person.isSuperuser && !actor.isSuperuser) throw targetIsSuperuser({ username: person.username });
}

/** Judges the target by what is stored, so that a deactivated manager is no easier to change than an active one. */
export function assertNotUpward(actor: HotelAccess, { person, job }: Employee): void {
  if (actor.isSuperuser || isSelf(actor, person)) return;
  assertMayTouch(actor, person);
  if (levelRank(job.level) > rankOf(actor) && !isGroupAdmin(actor)) {
    throw levelAboveYours({ username: person.username });
  }
  const beyond = storedHoldings(actor.catalog, actor.hotel, job, actor.at).find(
    ({ kind, name, scope }) => kind === 'permission' && !covers(actor.permissions.get(name), scope),
  );
  if (beyond) throw holdsMoreThanYou({ username: person.username, right: nameRight(actor, beyond) });
}
