-- A failover, a recovery or a restore hands out transaction ids and row ids again.

-- So a version also says in which microsecond its transaction began. It is still one value for the whole transaction,
-- and a bulk change writes each key once.
CREATE FUNCTION current_version() RETURNS text LANGUAGE sql
RETURN pg_current_xact_id()::text || '@' || extract(epoch FROM transaction_timestamp())::text;

CREATE OR REPLACE FUNCTION move_version(moved_key text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO access_versions (key, version) VALUES (moved_key, current_version())
  ON CONFLICT (key) DO UPDATE SET version = excluded.version WHERE access_versions.version <> excluded.version;
END $$;

CREATE OR REPLACE FUNCTION move_all_versions() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE access_versions SET version = current_version();
  RETURN NULL;
END $$;

UPDATE access_versions SET version = current_version();

-- And a login counts its tokens from a random number, so that it can tell those of another login that had its id.
ALTER TABLE "sessions" ADD COLUMN "first_generation" INTEGER NOT NULL DEFAULT 0;
