-- A login from before a job was closed does not get it back. Ids, unlike times, need no two clocks to agree.

ALTER TABLE "staff" ADD COLUMN "first_login_id" INTEGER NOT NULL DEFAULT 0;

CREATE FUNCTION shut_out_earlier_logins() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.first_login_id := CASE
    WHEN (OLD.is_active AND NOT NEW.is_active) OR (OLD.deleted_at IS NULL AND NEW.deleted_at IS NOT NULL)
    THEN nextval('sessions_id_seq')
    -- A transfer brings another job, with its own mark, into the row.
    WHEN NEW.id <> OLD.id THEN NEW.first_login_id
    ELSE greatest(OLD.first_login_id, NEW.first_login_id) END;
  RETURN NEW;
END $$;

CREATE TRIGGER shut_out_earlier_logins BEFORE UPDATE ON staff FOR EACH ROW EXECUTE FUNCTION shut_out_earlier_logins();

SELECT set_config('app.across_hotels', 'on', true);

UPDATE staff SET first_login_id = nextval('sessions_id_seq') WHERE NOT is_active;

-- Someone who was deleted and hired again had got their old conversations back. Rehiring restarts `created_at`, and
-- adding anyone to an existing conversation is audited, so a place in an older one with no such entry is a leftover.
CREATE TEMPORARY TABLE rehired ON COMMIT DROP AS
SELECT s.id, s.hotel_id, s.created_at, max(e.id) AS deletion_id
FROM staff s JOIN users u ON u.id = s.user_id
JOIN audit_entries e ON e.hotel_id = s.hotel_id AND e.action = 'staff.delete' AND e.target_name = u.username
WHERE s.deleted_at IS NULL GROUP BY s.id;

DELETE FROM participants p USING rehired r, conversations c
WHERE p.staff_id = r.id AND c.id = p.conversation_id AND c.created_at < r.created_at AND NOT EXISTS (
  -- Someone who has written there since is known to the others to be back.
  SELECT FROM messages m WHERE m.conversation_id = c.id AND m.sender_id = r.id AND m.created_at > r.created_at
) AND NOT EXISTS (
  SELECT FROM audit_entries e
  WHERE e.hotel_id = r.hotel_id AND e.action = 'conversation.update' AND e.target_id = c.id AND e.id > r.deletion_id
    AND e.after -> 'participant_ids' @> to_jsonb(r.id) AND NOT e.before -> 'participant_ids' @> to_jsonb(r.id));

UPDATE conversations c SET creator_id = NULL FROM rehired r WHERE c.creator_id = r.id AND c.created_at < r.created_at;
