-- A first and a last working day, and the number that an HR system knows someone by.

ALTER TABLE "staff"
  ADD COLUMN "employee_number" TEXT,
  ADD COLUMN "starts_on" DATE,
  ADD COLUMN "ends_on" DATE,
  ADD COLUMN "active_from" TIMESTAMPTZ(3),
  ADD COLUMN "active_until" TIMESTAMPTZ(3),
  -- Access goes by the times, so a day written without its time would silently do nothing.
  ADD CONSTRAINT staff_working_days_check CHECK (
    (starts_on IS NULL) = (active_from IS NULL) AND (ends_on IS NULL) = (active_until IS NULL) AND starts_on <= ends_on);

-- Deferred, so that one change may swap two people's numbers.
ALTER TABLE staff ADD CONSTRAINT staff_employee_number_excl
  EXCLUDE USING btree (hotel_id WITH =, employee_number WITH =) WHERE (employee_number IS NOT NULL AND deleted_at IS NULL)
  DEFERRABLE INITIALLY DEFERRED;

-- What someone passed on holds only within their own working days.
CREATE TRIGGER version_of_receivers_by_days AFTER UPDATE ON staff FOR EACH ROW
WHEN ((OLD.active_from, OLD.active_until) IS DISTINCT FROM (NEW.active_from, NEW.active_until))
EXECUTE FUNCTION move_receiver_versions('user_id');

-- Days that no longer include today shut earlier logins out, as deactivation does. Nothing is written at the moment
-- that a last day runs out, so in that case the mark is set when the day is changed afterwards.
CREATE FUNCTION shut_out_leavers_logins() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  scope_before text := coalesce(current_setting('app.across_hotels', true), '');
BEGIN
  IF OLD.active_until <= now() THEN
    PERFORM set_config('app.across_hotels', 'on', true);
    SELECT greatest(NEW.first_login_id, max(id) + 1) INTO NEW.first_login_id
    FROM sessions WHERE user_id = NEW.user_id AND created_at < OLD.active_until;
    PERFORM set_config('app.across_hotels', scope_before, true);
  ELSIF NEW.active_until <= now() OR (NEW.active_from > now() AND coalesce(OLD.active_from <= now(), true)) THEN
    NEW.first_login_id := nextval('sessions_id_seq');
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER shut_out_leavers_logins BEFORE UPDATE ON staff FOR EACH ROW
WHEN ((OLD.active_from, OLD.active_until) IS DISTINCT FROM (NEW.active_from, NEW.active_until) AND OLD.deleted_at IS NULL)
EXECUTE FUNCTION shut_out_leavers_logins();
