-- Names that look the same are one name. The keys stay as they are, so accounts whose names look alike each keep
-- theirs, and an older instance still finds them.

-- Plain ASCII is its own likeness. The server works out the others, when it writes a name and when it starts.
CREATE FUNCTION plain_likeness(key text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN CASE WHEN key COLLATE "C" !~ '[^!-_a-~]|xn--' THEN key END;

-- This fills the column in one pass, and leaves it an ordinary one.
ALTER TABLE login_names ADD COLUMN likeness text GENERATED ALWAYS AS (plain_likeness(key)) STORED;
ALTER TABLE login_names ALTER COLUMN likeness DROP EXPRESSION;

CREATE INDEX login_names_likeness_idx ON login_names (likeness);

CREATE OR REPLACE FUNCTION sync_login_names() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'UPDATE' THEN
    DELETE FROM login_names WHERE user_id = NEW.id;
  END IF;
  INSERT INTO login_names (key, likeness, user_id)
  SELECT DISTINCT key, plain_likeness(key), NEW.id
  FROM unnest(ARRAY[NEW.username_key, NEW.email_key]) AS key WHERE key IS NOT NULL;
  RETURN NULL;
END $$;
