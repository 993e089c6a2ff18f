// A group of hotels and its accounts, as the tables have them.
import type pg from 'pg';
import { HOTEL_COLUMNS, type StoredHotel, type StoredStaff } from '../stored-hotel.js';

export interface Hotel extends StoredHotel {
  id: number;
  slug: string;
}

export interface Account {
  id: number;
  username: string;
  email: string | null;
  password: string | null;
  active: boolean;
  superuser: boolean;
  /** The codes in its platform roles, with `*` for the whole catalog. */
  platform: string[];
  /** The hotels that it has asked to join. */
  waitsFor: number[];
}

export interface Job extends StoredStaff {
  hotel: Hotel;
}

const GROUP = `
  SELECT
    (SELECT json_agg(each ORDER BY id) FROM (SELECT id, slug, ${HOTEL_COLUMNS} FROM hotels h WHERE id = ANY($1)) each)
      AS hotels,
    (SELECT json_agg(each ORDER BY id) FROM (
       SELECT id, username, email, password_hash AS password, is_active AS active, is_superuser AS superuser,
         ARRAY(SELECT unnest(CASE WHEN is_system THEN '{*}' ELSE permissions END)
               FROM platform_assignments a JOIN platform_roles r ON r.id = a.role_id WHERE user_id = u.id) AS platform,
         ARRAY(SELECT hotel_id FROM registrations WHERE user_id = u.id ORDER BY id) AS "waitsFor"
       FROM users u WHERE id >= $2) each)
      AS accounts`;

export const isHeadOffice = ({ superuser, platform }: Account) => superuser || platform.length > 0;

export class Group {
  readonly jobs: Job[];

  private constructor(
    readonly hotels: Hotel[],
    readonly accounts: Account[],
  ) {
    for (const hotel of hotels) hotel.staff ??= [];
    this.jobs = hotels.flatMap((hotel) => hotel.staff.map((staff) => ({ ...staff, hotel })));
  }

  /** Groups are founded one after another, so a group's accounts are all those from its first on. */
  static async read(db: pg.Client, hotelIds: number[], firstAccount: number) {
    const { rows } = await db.query({ name: 'group', text: GROUP, values: [hotelIds, firstAccount] });
    return new Group(rows[0].hotels, rows[0].accounts);
  }

  reread = (db: pg.Client) =>
    Group.read(
      db,
      this.hotels.map(({ id }) => id),
      this.accounts[0]!.id,
    );

  hotel = (id: number) => this.hotels.find((hotel) => hotel.id === id)!;
  account = (id: number) => this.accounts.find((account) => account.id === id)!;
  jobsOf = (account: number) => this.jobs.filter((job) => job.account === account);
  jobAt = (account: number, hotel: number) => this.jobsOf(account).find((job) => job.hotel.id === hotel);
}
