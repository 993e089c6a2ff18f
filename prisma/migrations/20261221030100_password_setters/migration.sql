-- Keyrack remembers who set a password, or issued the link that it was set with.

ALTER TABLE "users" ADD COLUMN "password_setter_id" INTEGER;
CREATE INDEX "users_password_setter_id_idx" ON "users"("password_setter_id");
ALTER TABLE "users" ADD CONSTRAINT "users_password_setter_id_fkey" FOREIGN KEY ("password_setter_id")
  REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

SELECT set_config('app.across_hotels', 'on', true);

-- For passwords that exist, the audit trail says who. Usernames could not change, so an entry's name finds its user.
-- A link counts only if it was used.
WITH events AS (
  SELECT id, target_name, action, actor_id,
    lead(action) OVER (PARTITION BY target_name, hotel_id ORDER BY id) AS next_action
  FROM audit_entries
  WHERE target_type IN ('staff', 'user')
    AND (action IN ('password.set', 'password.rescue', 'password.link', 'password.link_redeem', 'user.create')
      OR (action = 'staff.create' AND after ->> 'via' = 'create'))
), latest AS (
  SELECT DISTINCT ON (target_name) target_name, actor_id FROM events
  WHERE action <> 'password.link_redeem' AND (action <> 'password.link' OR next_action = 'password.link_redeem')
  ORDER BY target_name, id DESC
)
UPDATE users SET password_setter_id = setter.id
FROM latest JOIN users setter ON setter.id = latest.actor_id
WHERE users.username = latest.target_name AND users.password_hash IS NOT NULL;
