-- What schema.prisma cannot say about the identity and access tables.

-- Tenant isolation. Both settings are local to a transaction, and read as '' once it has ended.

CREATE PROCEDURE isolate_by_hotel(tenant_table regclass, hotel_column name DEFAULT 'hotel_id')
LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('ALTER TABLE %s ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY', tenant_table);
  EXECUTE format(
    $policy$CREATE POLICY hotel_isolation ON %s USING (
      %I = (SELECT nullif(current_setting('app.hotel', true), '')::integer)
      OR (SELECT current_setting('app.across_hotels', true) = 'on')
    )$policy$,
    tenant_table, hotel_column);
END $$;

CALL isolate_by_hotel('hotels', 'id');
CALL isolate_by_hotel('sessions');
CALL isolate_by_hotel('departments');
CALL isolate_by_hotel('staff');
CALL isolate_by_hotel('navigation_items');
CALL isolate_by_hotel('roles');
CALL isolate_by_hotel('grants');
CALL isolate_by_hotel('audit_entries');
CALL isolate_by_hotel('registration_codes');
CALL isolate_by_hotel('registrations');
CALL isolate_by_hotel('terminals');
CALL isolate_by_hotel('staff_pins');
CALL isolate_by_hotel('api_keys');
CALL isolate_by_hotel('access_reviews');
CALL isolate_by_hotel('review_decisions');
CALL isolate_by_hotel('stock_items');
CALL isolate_by_hotel('stock_movements');
CALL isolate_by_hotel('stock_periods');
CALL isolate_by_hotel('bookings');
CALL isolate_by_hotel('conversations');
CALL isolate_by_hotel('participants');
CALL isolate_by_hotel('messages');
CALL isolate_by_hotel('attendance_records');
CALL isolate_by_hotel('roster_periods');
CALL isolate_by_hotel('roster_shifts');
CALL isolate_by_hotel('public_pages');

-- Shapes that the code relies on.

ALTER TABLE navigation_items ADD CONSTRAINT navigation_items_slug_check CHECK (slug ~ '^[a-z][a-z0-9_]*$');
ALTER TABLE staff ADD CONSTRAINT staff_deleted_check CHECK (deleted_at IS NULL OR NOT is_active);
ALTER TABLE platform ADD CONSTRAINT platform_single_row_check CHECK (id = 1);
ALTER TABLE grants
  ADD CONSTRAINT grants_subject_check CHECK (
    (kind = 'nav') = (nav_id IS NOT NULL)
    AND (kind = 'role') = (role_id IS NOT NULL)
    AND (kind = 'permission') = (permission IS NOT NULL)),
  ADD CONSTRAINT grants_passed_on_check CHECK (parent_id IS NULL OR NOT can_grant_to_others);

CREATE FUNCTION sync_login_names() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'UPDATE' THEN
    DELETE FROM login_names WHERE user_id = NEW.id;
  END IF;
  INSERT INTO login_names (key, user_id)
  SELECT DISTINCT key, NEW.id FROM unnest(ARRAY[NEW.username_key, NEW.email_key]) AS key WHERE key IS NOT NULL;
  RETURN NULL;
END $$;

CREATE TRIGGER sync_login_names AFTER INSERT OR UPDATE OF username_key, email_key ON users
FOR EACH ROW EXECUTE FUNCTION sync_login_names();

-- The audit trail only grows. These hold even where the application connects as the tables' owner.

CREATE POLICY no_update ON audit_entries AS RESTRICTIVE FOR UPDATE USING (false);
CREATE POLICY no_delete ON audit_entries AS RESTRICTIVE FOR DELETE USING (false);

-- Access versions. A key is 'user:<id>', 'hotel:<id>' or 'addresses' (which slug and subdomain is whose).
-- The version is the id of the last transaction to change it, so a bulk change writes each key once.

CREATE FUNCTION move_version(moved_key text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO access_versions (key, version) VALUES (moved_key, pg_current_xact_id()::text)
  ON CONFLICT (key) DO UPDATE SET version = excluded.version WHERE access_versions.version <> excluded.version;
END $$;

-- Arguments: the key's prefix, and the column that holds its id. With no column, the prefix is the whole key.
CREATE FUNCTION move_row_version() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_NARGS = 1 THEN
    PERFORM move_version(TG_ARGV[0]);
    RETURN NULL;
  END IF;
  IF TG_OP <> 'INSERT' THEN
    PERFORM move_version(TG_ARGV[0] || ':' || (to_jsonb(OLD) ->> TG_ARGV[1]));
  END IF;
  IF TG_OP <> 'DELETE' THEN
    PERFORM move_version(TG_ARGV[0] || ':' || (to_jsonb(NEW) ->> TG_ARGV[1]));
  END IF;
  RETURN NULL;
END $$;

CREATE FUNCTION move_all_versions() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE access_versions SET version = pg_current_xact_id()::text;
  RETURN NULL;
END $$;

-- Moves '<prefix>:<id>' whenever a row changes in any column but the ignored ones.
CREATE PROCEDURE track_version(tracked regclass, prefix text, id_column name, ignored text[] DEFAULT '{}')
LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format(
    'CREATE TRIGGER version_on_insert_or_delete AFTER INSERT OR DELETE ON %s
     FOR EACH ROW EXECUTE FUNCTION move_row_version(%L, %L)', tracked, prefix, id_column);
  EXECUTE format(
    'CREATE TRIGGER version_on_update AFTER UPDATE ON %1$s
     FOR EACH ROW WHEN (to_jsonb(OLD) - %4$L::text[] <> to_jsonb(NEW) - %4$L::text[])
     EXECUTE FUNCTION move_row_version(%2$L, %3$L)', tracked, prefix, id_column, ignored);
  EXECUTE format(
    'CREATE TRIGGER version_on_truncate AFTER TRUNCATE ON %s EXECUTE FUNCTION move_all_versions()', tracked);
END $$;

CALL track_version('users', 'user', 'id', '{last_login_at}');
CALL track_version('sessions', 'user', 'user_id', '{last_seen_at}');
CALL track_version('staff', 'user', 'user_id');
CALL track_version('platform_assignments', 'user', 'user_id');
CALL track_version('second_factors', 'user', 'user_id', '{last_step,recovery_hashes}');
CALL track_version('hotels', 'hotel', 'id');
CALL track_version('navigation_items', 'hotel', 'hotel_id');
CALL track_version('roles', 'hotel', 'hotel_id');
CALL track_version('departments', 'hotel', 'hotel_id');
CALL track_version('terminals', 'hotel', 'hotel_id', '{last_used_at}');
CALL track_version('api_keys', 'hotel', 'hotel_id', '{last_used_at}');

CREATE TRIGGER version_of_addresses AFTER INSERT OR DELETE OR UPDATE OF slug, subdomain ON hotels
FOR EACH ROW EXECUTE FUNCTION move_row_version('addresses');

-- A grant matters to its holder and to those it was passed on to.
CREATE FUNCTION move_grant_versions() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM move_version('user:' || user_id) FROM staff WHERE id IN (OLD.staff_id, NEW.staff_id);
  IF TG_OP = 'UPDATE' THEN
    PERFORM move_version('user:' || staff.user_id)
    FROM grants JOIN staff ON staff.id = grants.staff_id WHERE grants.parent_id = NEW.id;
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER version_of_holders AFTER INSERT OR UPDATE OR DELETE ON grants
FOR EACH ROW EXECUTE FUNCTION move_grant_versions();
CREATE TRIGGER version_on_truncate AFTER TRUNCATE ON grants EXECUTE FUNCTION move_all_versions();

-- What someone passed on sleeps while they are inactive. The argument is the column that holds the giver's user id.
CREATE FUNCTION move_receiver_versions() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  giver_user_id integer := to_jsonb(NEW) ->> TG_ARGV[0];
  scope_before text := coalesce(current_setting('app.across_hotels', true), '');
BEGIN
  -- `users` has no policy, so whoever updates it may have no hotel set.
  PERFORM set_config('app.across_hotels', 'on', true);
  PERFORM move_version('user:' || receiver.user_id)
  FROM staff giver
  JOIN grants source ON source.staff_id = giver.id
  JOIN grants passed ON passed.parent_id = source.id
  JOIN staff receiver ON receiver.id = passed.staff_id
  WHERE giver.user_id = giver_user_id;
  PERFORM set_config('app.across_hotels', scope_before, true);
  RETURN NULL;
END $$;

CREATE TRIGGER version_of_receivers AFTER UPDATE ON staff
FOR EACH ROW WHEN (OLD.is_active <> NEW.is_active) EXECUTE FUNCTION move_receiver_versions('user_id');
CREATE TRIGGER version_of_receivers AFTER UPDATE ON users
FOR EACH ROW WHEN (OLD.is_active <> NEW.is_active) EXECUTE FUNCTION move_receiver_versions('id');

CREATE FUNCTION move_platform_versions() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM move_version('user:' || id)
  FROM (SELECT user_id AS id FROM platform_assignments UNION SELECT id FROM users WHERE is_superuser ORDER BY id) AS ids;
  RETURN NULL;
END $$;

CREATE TRIGGER version_of_platform_users AFTER UPDATE ON platform_roles EXECUTE FUNCTION move_platform_versions();
CREATE TRIGGER version_of_platform_users AFTER INSERT OR DELETE OR TRUNCATE OR UPDATE OF otp_required ON platform
EXECUTE FUNCTION move_platform_versions();

-- The triggers above look up who depends on a row. A new dependant waits for an open change to that row, which would
-- otherwise commit without having moved the newcomer's version.

CREATE FUNCTION await_platform_changes() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM platform_roles, platform WHERE platform_roles.id = NEW.role_id FOR SHARE;
  RETURN NEW;
END $$;

CREATE TRIGGER await_sources BEFORE INSERT ON platform_assignments
FOR EACH ROW EXECUTE FUNCTION await_platform_changes();

CREATE FUNCTION await_giver_changes() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM grants JOIN staff ON staff.id = grants.staff_id JOIN users ON users.id = staff.user_id
  WHERE grants.id = NEW.parent_id FOR SHARE;
  RETURN NEW;
END $$;

CREATE TRIGGER await_sources BEFORE INSERT ON grants
FOR EACH ROW WHEN (NEW.parent_id IS NOT NULL) EXECUTE FUNCTION await_giver_changes();

INSERT INTO platform (id) VALUES (1);
