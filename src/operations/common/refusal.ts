import type { HotelActor } from '../../access/actor.js';
import { demand } from '../../access/decide.js';
import { refusalOf } from '../../http/api-error.js';

/** Why an action on a row would be refused to this caller, or null if it would not. */
export function refusalFor({ access }: HotelActor, permission: string, check: () => unknown): string | null {
  return refusalOf(() => {
    demand(access, { permissions: [permission] });
    check();
  });
}
