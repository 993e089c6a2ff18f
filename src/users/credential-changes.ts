import type { Person } from '../access/facts/facts.js';
import { isNewEmail } from './login-key.js';
import type { NewPassword } from './passwords/password-policy.service.js';

export interface CredentialChanges {
  username?: string;
  email?: string | null;
  password?: NewPassword | null;
}

/** Leaves out what an admin sent back as it was. Null if nothing is left. */
export function credentialChanges(
  person: Person,
  { username, email, password }: CredentialChanges,
): CredentialChanges | null {
  const changes = {
    ...(username !== undefined && username !== person.username && { username }),
    ...(isNewEmail(person.email, email) && { email }),
    ...(password && { password }),
  };
  return Object.keys(changes).length > 0 ? changes : null;
}
