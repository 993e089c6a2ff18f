import { withoutInvisibles } from '../infra/text/invisibles.js';

/** A username or email as it is spelled, in any case. No two accounts share one, even if their names look alike. */
export function loginKey(name: string): string {
  return name.normalize('NFKC').trim().toLowerCase();
}

/** A stored address that is sent back is no change, though the request has been cleared of its invisible characters. */
export function isNewEmail(stored: string | null, sent: string | null | undefined): sent is string | null {
  return sent !== undefined && sent !== stored && sent !== (stored && withoutInvisibles(stored));
}
