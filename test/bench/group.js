import { TokenIssuer } from '../../dist/auth/tokens/token-issuer.js';
import { send } from './load.js';

const STAFF_PER_HOTEL = 100;
export const ADMINS_PER_HOTEL = 10;
export const TOKENS = 1000;

// Staff are `h<hotel>s<number>`. The first ten of a hotel are its admins. The trail is filler, which is never verified.
const POPULATE = `
  CREATE TEMP TABLE people AS
  SELECT h.id AS hotel_id, n, 'h' || substr(h.slug, 7) || 's' || n AS username,
    (ARRAY['ana','ben','chloe','dara','eva','finn','gia','hugo','ida','jon'])[n % 10 + 1] AS first_name,
    'surname' || n AS last_name
  FROM generate_series(0, ${STAFF_PER_HOTEL - 1}) n, hotels h;
  INSERT INTO users (username, username_key, search_text) SELECT username, username, username FROM people;
  INSERT INTO staff (hotel_id, user_id, first_name, last_name, search_text, access_level)
  SELECT hotel_id, u.id, p.first_name, p.last_name, p.first_name || ' ' || p.last_name,
    CASE WHEN n < ${ADMINS_PER_HOTEL} THEN 'super_staff_admin' ELSE 'regular_staff' END::access_level
  FROM people p JOIN users u USING (username);
  ANALYZE;
  INSERT INTO grants (hotel_id, staff_id, kind, role_id)
  SELECT s.hotel_id, s.id, 'role', r.id FROM staff s JOIN roles r ON r.hotel_id = s.hotel_id AND r.slug = 'staff';
  INSERT INTO grants (hotel_id, staff_id, kind, nav_id)
  SELECT s.hotel_id, s.id, 'nav', i.id FROM staff s JOIN navigation_items i ON i.hotel_id = s.hotel_id
  WHERE s.access_level = 'super_staff_admin' OR i.slug IN ('home', 'chat', 'stock_tracker', 'attendance');
  INSERT INTO stock_items (hotel_id, sku, name, unit_cost, par_level)
  SELECT h.id, 'SKU-' || n, 'Item ' || n, 2.5, 10 FROM generate_series(1, 20) n, hotels h;
  INSERT INTO audit_entries (hotel_id, sequence, at, action, actor_name, target_type, target_id, target_name, before, after, key_version, hash)
  SELECT s.hotel_id, 2 + 2 * p.n + k, now(), 'staff.update', 'filler', 'staff', s.id, p.username,
    '{"phone_number": "1"}', '{"phone_number": "2"}', 1, md5(p.username)
  FROM people p JOIN users u USING (username) JOIN staff s ON s.user_id = u.id, generate_series(0, 1) k;
  ANALYZE`;

/** A made-up hotel group. It gains `url`, `stop`, `cpuSeconds` and `residentMegabytes` when its server starts. */
export class Group {
  constructor(hotels, sql, jwtSecret) {
    Object.assign(this, { hotels, sql, issuer: new TokenIssuer({ jwtSecret }) });
  }

  hotelList() {
    return Array.from({ length: this.hotels }, (_, index) => ({ name: `Hotel ${index}`, slug: `hotel-${index}` }));
  }

  async populate() {
    await this.sql.query(POPULATE);
  }

  /** So that PostgreSQL does not tidy up after the generated data during a measure. */
  async settle() {
    await this.sql.query('VACUUM ANALYZE');
    await this.sql.query('CHECKPOINT');
  }

  /** Usernames spread evenly over the hotels, from each hotel's staff member number `first` upward. */
  spread(first, count = TOKENS) {
    return Array.from(
      { length: count },
      (_, index) => `h${index % this.hotels}s${first + Math.floor(index / this.hotels)}`,
    );
  }

  /** One login each, in order. They are written directly, since real sign-ins would take minutes of hashing. */
  async logins(usernames) {
    const { rows } = await this.sql.query(
      `WITH wanted AS (
         SELECT nextval('sessions_id_seq')::int AS id, place, l.user_id
         FROM unnest($1::text[]) WITH ORDINALITY AS w (name, place) JOIN login_names l ON l.key = name
       ), opened AS (
         INSERT INTO sessions (id, user_id, expires_at) SELECT id, user_id, now() + interval '12 hours' FROM wanted
       )
       SELECT w.id, w.user_id, s.id AS staff_id, h.slug
       FROM wanted w LEFT JOIN staff s USING (user_id) LEFT JOIN hotels h ON h.id = s.hotel_id ORDER BY place`,
      [usernames],
    );
    const expiresAt = Date.now() + 12 * 3_600_000;
    return rows.map(({ id, user_id, staff_id, slug }, index) => ({
      username: usernames[index],
      staffId: staff_id,
      hotel: `/hotels/${slug}`,
      headers: {
        authorization: `Bearer ${this.issuer.sign({ userId: user_id, sessionId: id, generation: 0, expiresAt })}`,
      },
    }));
  }

  /** Throws unless the call succeeds. */
  call({ headers }, method, path, body) {
    return send(this.url, { method, path, headers, body });
  }
}
