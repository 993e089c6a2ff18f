import { Database } from './database.js';

/** For what an operator does to the installation as a whole, such as seeding: one at a time, and across hotels. */
export function withInstallationLock<T>(db: Database, work: () => Promise<T>): Promise<T> {
  return db.acrossHotels(async () => {
    await db.lockWhenFree('installation', 0);
    return work();
  });
}
