-- Keyrack now talks to PostgreSQL in UTC. Before, on a connection in another zone, each time that Prisma wrote was taken
-- for local time, and read back the same way. This moves those times to the moment that was meant, so that they read and
-- end as they did. Audit entries, grants, set-password links, throttles and the creation of users were written
-- with their zone, are right as they stand, and are not touched.

SELECT set_config('app.across_hotels', 'on', true);

-- The zone that the connection started with, which is the one that the earlier release worked in.
SET LOCAL timezone TO DEFAULT;

CREATE FUNCTION time_as_meant(stored timestamptz) RETURNS timestamptz LANGUAGE sql STABLE
RETURN stored::timestamp AT TIME ZONE 'UTC';

CREATE PROCEDURE move_times(target regclass, VARIADIC columns name[]) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('UPDATE %s SET %s', target,
    (SELECT string_agg(format('%1$I = time_as_meant(%1$I)', name), ', ') FROM unnest(columns) AS name));
END $$;

-- A span that has been moved would run into one that has not, so the rule against overlaps is lifted meanwhile.
CREATE PROCEDURE move_spans(target regclass, overlap_rule name, VARIADIC columns name[]) LANGUAGE plpgsql AS $$
DECLARE
  definition text := (SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE conrelid = target AND conname = overlap_rule);
BEGIN
  EXECUTE format('ALTER TABLE %s DROP CONSTRAINT %I', target, overlap_rule);
  CALL move_times(target, VARIADIC columns);
  EXECUTE format('ALTER TABLE %s ADD CONSTRAINT %I %s', target, overlap_rule, definition);
EXCEPTION WHEN check_violation OR exclusion_violation THEN
  -- Only rows that were written under another zone can do this, in the hour that autumn repeats.
  RAISE WARNING 'The times in % were not all written in this zone, and are left as they are.', target;
END $$;

DO $$
BEGIN
  IF time_as_meant('2026-01-01Z') = '2026-01-01Z' AND time_as_meant('2026-07-01Z') = '2026-07-01Z' THEN
    RETURN;
  END IF;
  -- A sign-in was stored both ways. Unless one shows the shift, the data came here from a database in another zone.
  IF NOT EXISTS (
    SELECT FROM users
    JOIN (SELECT actor_id, max(at) AS at FROM audit_entries WHERE action = 'auth.login' GROUP BY actor_id) AS login
      ON login.actor_id = users.id
    WHERE time_as_meant(last_login_at) BETWEEN login.at - interval '1 minute' AND login.at + interval '1 minute'
  ) THEN
    RETURN;
  END IF;

  -- An import wrote the last sign-in of those who have not signed in since.
  UPDATE users SET last_login_at = time_as_meant(last_login_at)
  WHERE id IN (SELECT actor_id FROM audit_entries WHERE action = 'auth.login');
  -- A first hiring was written with its zone, and a rehiring without. The trail says which this was.
  UPDATE staff SET created_at = time_as_meant(created_at)
  WHERE id IN (
    SELECT s.id FROM staff s JOIN audit_entries e ON e.target_type = 'staff' AND e.target_id = s.id GROUP BY s.id
    HAVING min(abs(extract(epoch FROM e.at - time_as_meant(s.created_at)))) < 60
      AND min(abs(extract(epoch FROM e.at - s.created_at))) > 600);
  -- At a terminal the last use was written both ways, so it takes the reading that locks sooner.
  UPDATE sessions SET
    rotated_at = ARRAY(SELECT time_as_meant(at) FROM unnest(rotated_at) WITH ORDINALITY AS each (at, place) ORDER BY place),
    last_seen_at = least(time_as_meant(last_seen_at), CASE WHEN terminal_id IS NOT NULL THEN last_seen_at END);

  CALL move_times('sessions', 'created_at', 'expires_at', 'ended_at');
  CALL move_times('mail_tokens', 'expires_at');
  CALL move_times('second_factors', 'confirmed_at');
  CALL move_times('terminals', 'created_at', 'last_used_at', 'revoked_at');
  CALL move_times('api_keys', 'created_at', 'last_used_at', 'revoked_at');
  CALL move_times('hotels', 'created_at');
  CALL move_times('staff', 'deleted_at');
  CALL move_times('registration_codes', 'created_at', 'expires_at', 'revoked_at', 'used_at');
  CALL move_times('registrations', 'created_at');
  CALL move_times('access_reviews', 'started_at', 'signed_at');
  CALL move_times('review_decisions', 'decided_at');
  CALL move_times('stock_movements', 'created_at');
  CALL move_times('stock_periods', 'closed_at');
  CALL move_times('bookings', 'created_at');
  CALL move_times('conversations', 'created_at');
  CALL move_times('messages', 'created_at', 'edited_at', 'deleted_at');
  CALL move_times('public_pages', 'published_at');
  CALL move_times('roster_periods', 'finalised_at');
  CALL move_spans('roster_shifts', 'roster_shifts_overlap', 'starts_at', 'ends_at');
  CALL move_spans('attendance_records', 'attendance_records_overlap', 'clock_in', 'clock_out', 'approved_at');
END $$;

DROP PROCEDURE move_spans, move_times;
DROP FUNCTION time_as_meant;

SET LOCAL timezone = 'UTC';
