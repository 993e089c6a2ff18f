-- AlterTable
ALTER TABLE "bookings" ADD COLUMN     "room_key" TEXT NOT NULL;

-- AlterTable
ALTER TABLE "messages" ADD COLUMN     "sender_user_id" INTEGER;

-- CreateIndex
CREATE INDEX "stock_movements_hotel_id_day_idx" ON "stock_movements"("hotel_id", "day");

-- What schema.prisma cannot say. btree_gist is a trusted extension, so the database's owner may create it.

CREATE EXTENSION IF NOT EXISTS btree_gist;

ALTER TABLE stock_periods
  ADD CONSTRAINT stock_periods_dates_check CHECK (start_date <= end_date),
  ADD CONSTRAINT stock_periods_overlap
    EXCLUDE USING gist (hotel_id WITH =, daterange(start_date, end_date, '[]') WITH &&);

-- A stay ends on the morning of check_out, so the next may begin that day.
ALTER TABLE bookings
  ADD CONSTRAINT bookings_dates_check CHECK (check_in < check_out),
  ADD CONSTRAINT bookings_overlap
    EXCLUDE USING gist (hotel_id WITH =, room_key WITH =, daterange(check_in, check_out) WITH &&)
    WHERE (status IN ('pending', 'confirmed', 'checked_in'));

-- An open shift has no end, so two of them always overlap.
ALTER TABLE attendance_records
  ADD CONSTRAINT attendance_records_times_check CHECK (clock_in < clock_out),
  ADD CONSTRAINT attendance_records_approval_check CHECK (approved_at IS NULL OR clock_out IS NOT NULL),
  ADD CONSTRAINT attendance_records_overlap
    EXCLUDE USING gist (hotel_id WITH =, staff_id WITH =, tstzrange(clock_in, clock_out) WITH &&);

ALTER TABLE roster_periods
  ADD CONSTRAINT roster_periods_dates_check CHECK (start_date <= end_date),
  ADD CONSTRAINT roster_periods_overlap
    EXCLUDE USING gist (hotel_id WITH =, daterange(start_date, end_date, '[]') WITH &&);

ALTER TABLE roster_shifts
  ADD CONSTRAINT roster_shifts_times_check CHECK (starts_at < ends_at),
  ADD CONSTRAINT roster_shifts_overlap
    EXCLUDE USING gist (hotel_id WITH =, staff_id WITH =, tstzrange(starts_at, ends_at) WITH &&);
