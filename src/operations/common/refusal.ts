import type { HotelActor } from '../../access/actor.js';
import { assertAllowed } from '../../access/decide.js';
import { refusalOf } from '../../infra/http/api-error.js';

/** Why an action on a row would be refused to this caller, or null if it would not. */
export function refusalFor({ access }: HotelActor, permission: string, check: () => unknown): string | null {
  return refusalOf(() => {
    assertAllowed(access, { permissions: [permission] });
    check();
  });
}
