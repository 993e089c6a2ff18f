import type { Person } from './facts/facts.js';
import { type LoginLimits, personWithin } from './rules/login-limits.js';

/** Names what `applyLimits` takes from a person, so that its result can be kept. Empty where it takes nothing. */
export function lossesOf(person: Person, limits: LoginLimits): string {
  const left = personWithin(person, limits);
  const { mayAdminister, mustEnrol, mustChangePassword } = limits;
  if (left === person && mayAdminister && !mustEnrol && !mustChangePassword) return '';
  const jobs = left.jobs.map(({ id, isActive }) => [id, isActive]);
  return [mayAdminister, mustEnrol, !mustChangePassword, left.isSuperuser, left.platformRoles.length, jobs].join();
}
