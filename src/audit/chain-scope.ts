import { Database } from '../infra/database/database.js';

/** Opens a hotel's chain. With null it opens the platform's, whose entries no hotel's scope shows, and so every other too. */
export function inChain<T>(db: Database, hotelId: number | null, work: () => PromiseLike<T>): Promise<T> {
  return hotelId === null ? db.acrossHotels(work) : db.inHotel(hotelId, work);
}
