import type { Actor } from '../../access/actor.js';
import { isPlatformUser } from '../../access/facts/facts.js';

/** For a proxy, which reads no body. Values are percent-encoded, and one that there is none of is left out. */
export function identityHeaders({ access: { person, job, hotel }, scope }: Actor): Record<string, string> {
  const actsIn = job || isPlatformUser(person) ? hotel : null;
  const department = hotel?.departments.find(({ id }) => id === job?.departmentId);
  const headers: Record<string, string> = {
    'x-keyrack-user-id': String(person.id),
    'x-keyrack-username': encodeURIComponent(person.username),
    'x-keyrack-scope': scope,
  };
  if (job) {
    headers['x-keyrack-staff-id'] = String(job.id);
    headers['x-keyrack-access-level'] = job.level;
  }
  if (department) headers['x-keyrack-department'] = encodeURIComponent(department.slug);
  if (actsIn) {
    headers['x-keyrack-hotel-id'] = String(actsIn.id);
    headers['x-keyrack-hotel'] = encodeURIComponent(actsIn.slug);
  }
  return headers;
}
