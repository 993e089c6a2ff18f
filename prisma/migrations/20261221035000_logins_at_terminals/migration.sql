-- A login by password can be at a terminal too. It may be for another hotel than the terminal's, or for none, so this is
-- no foreign key. Terminals are only ever revoked, and a login whose terminal cannot be found is locked.

ALTER TABLE "sessions" ADD COLUMN "at_terminal_id" INTEGER;

CREATE INDEX "sessions_at_terminal_id_idx" ON "sessions"("at_terminal_id");
