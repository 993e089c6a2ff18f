-- A login records how it was proven and what it may reach.

CREATE TYPE "login_method" AS ENUM ('password', 'pin');

ALTER TABLE "sessions"
  ADD COLUMN "method" "login_method" NOT NULL DEFAULT 'password',
  ADD COLUMN "every_hotel" BOOLEAN NOT NULL DEFAULT true,
  ADD COLUMN "hotel_ids" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
  ADD COLUMN "platform_power" BOOLEAN NOT NULL DEFAULT true,
  ADD COLUMN "may_administer" BOOLEAN NOT NULL DEFAULT true;

-- `prisma migrate deploy` does not set this, and a plain owner would then update no row.
SELECT set_config('app.across_hotels', 'on', true);

UPDATE sessions
SET method = 'pin', every_hotel = false, hotel_ids = ARRAY[hotel_id], platform_power = false, may_administer = false
WHERE terminal_id IS NOT NULL;

-- An older instance that is still running knows none of these columns. This stops it from opening an unlimited login by PIN.
ALTER TABLE sessions ADD CONSTRAINT sessions_pin_limits_check CHECK (
  terminal_id IS NULL OR (method = 'pin' AND NOT (every_hotel OR platform_power OR may_administer)));
