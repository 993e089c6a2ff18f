import type { HotelActor } from '../../access/actor.js';
import type { Database } from '../../infra/database/database.js';

/**
 * Puts a hotel's changes in line, so that what one has read still holds when it writes. It also keeps two rows that
 * overlap from waiting on each other's constraint. Call it before reading what is to be changed.
 */
export function lockModule(db: Database, actor: HotelActor, mode?: 'shared'): Promise<void> {
  return db.lock('module', actor.access.hotel.id, mode);
}
