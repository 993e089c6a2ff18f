-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "booking_status" AS ENUM ('pending', 'confirmed', 'checked_in', 'checked_out', 'cancelled');

-- CreateEnum
CREATE TYPE "review_verdict" AS ENUM ('keep', 'revoke');

-- CreateEnum
CREATE TYPE "mail_purpose" AS ENUM ('confirm_email', 'reset_password');

-- CreateEnum
CREATE TYPE "movement_kind" AS ENUM ('purchase', 'sale', 'waste', 'transfer', 'adjustment');

-- CreateEnum
CREATE TYPE "access_level" AS ENUM ('regular_staff', 'staff_admin', 'super_staff_admin');

-- CreateEnum
CREATE TYPE "governance" AS ENUM ('hotel', 'franchise');

-- CreateEnum
CREATE TYPE "nav_category" AS ENUM ('main', 'operations', 'analytics', 'administration');

-- CreateEnum
CREATE TYPE "grant_kind" AS ENUM ('nav', 'role', 'permission');

-- CreateTable
CREATE TABLE "api_keys" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "name" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "key_hash" TEXT NOT NULL,
    "created_by_name" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "last_used_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "attendance_records" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "staff_id" INTEGER NOT NULL,
    "clock_in" TIMESTAMPTZ(3) NOT NULL,
    "clock_out" TIMESTAMPTZ(3),
    "note" TEXT NOT NULL DEFAULT '',
    "approved_at" TIMESTAMPTZ(3),
    "approved_by_name" TEXT,

    CONSTRAINT "attendance_records_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "roster_periods" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "name" TEXT NOT NULL,
    "start_date" DATE NOT NULL,
    "end_date" DATE NOT NULL,
    "finalised_at" TIMESTAMPTZ(3),
    "finalised_by_name" TEXT,

    CONSTRAINT "roster_periods_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "roster_shifts" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "period_id" INTEGER NOT NULL,
    "staff_id" INTEGER NOT NULL,
    "starts_at" TIMESTAMPTZ(3) NOT NULL,
    "ends_at" TIMESTAMPTZ(3) NOT NULL,
    "note" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "roster_shifts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "bookings" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "guest_name" TEXT NOT NULL,
    "room" TEXT NOT NULL,
    "check_in" DATE NOT NULL,
    "check_out" DATE NOT NULL,
    "status" "booking_status" NOT NULL DEFAULT 'pending',
    "note" TEXT NOT NULL DEFAULT '',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "bookings_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "conversations" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "title" TEXT NOT NULL,
    "creator_id" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "conversations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "participants" (
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "conversation_id" INTEGER NOT NULL,
    "staff_id" INTEGER NOT NULL,

    CONSTRAINT "participants_pkey" PRIMARY KEY ("hotel_id","conversation_id","staff_id")
);

-- CreateTable
CREATE TABLE "messages" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "conversation_id" INTEGER NOT NULL,
    "sender_id" INTEGER,
    "sender_name" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "edited_at" TIMESTAMPTZ(3),
    "deleted_at" TIMESTAMPTZ(3),

    CONSTRAINT "messages_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "password_links" (
    "user_id" INTEGER NOT NULL,
    "token_hash" TEXT NOT NULL,
    "issuer_id" INTEGER NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "password_links_pkey" PRIMARY KEY ("user_id")
);

-- CreateTable
CREATE TABLE "public_pages" (
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "draft" JSONB NOT NULL DEFAULT '[]',
    "published" JSONB,
    "published_at" TIMESTAMPTZ(3),

    CONSTRAINT "public_pages_pkey" PRIMARY KEY ("hotel_id")
);

-- CreateTable
CREATE TABLE "registration_codes" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "code_hash" TEXT NOT NULL,
    "sealed_secret" TEXT NOT NULL,
    "created_by_name" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "revoked_at" TIMESTAMPTZ(3),
    "used_at" TIMESTAMPTZ(3),
    "used_by_name" TEXT,

    CONSTRAINT "registration_codes_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "registrations" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "user_id" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "registrations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "access_reviews" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "started_by_name" TEXT NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "signed_by_name" TEXT,
    "signed_at" TIMESTAMPTZ(3),
    "note" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "access_reviews_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "review_decisions" (
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "review_id" INTEGER NOT NULL,
    "staff_id" INTEGER NOT NULL,
    "verdict" "review_verdict" NOT NULL,
    "note" TEXT NOT NULL DEFAULT '',
    "decided_by_name" TEXT NOT NULL,
    "decided_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "review_decisions_pkey" PRIMARY KEY ("hotel_id","review_id","staff_id")
);

-- CreateTable
CREATE TABLE "second_factors" (
    "user_id" INTEGER NOT NULL,
    "sealed_secret" TEXT NOT NULL,
    "confirmed_at" TIMESTAMPTZ(3),
    "last_step" INTEGER NOT NULL DEFAULT 0,
    "recovery_hashes" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "second_factors_pkey" PRIMARY KEY ("user_id")
);

-- CreateTable
CREATE TABLE "terminals" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "name" TEXT NOT NULL,
    "token_hash" TEXT NOT NULL,
    "idle_seconds" INTEGER NOT NULL DEFAULT 300,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "last_used_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "terminals_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "staff_pins" (
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "staff_id" INTEGER NOT NULL,
    "pin_hash" TEXT NOT NULL,
    "failures" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "staff_pins_pkey" PRIMARY KEY ("hotel_id","staff_id")
);

-- CreateTable
CREATE TABLE "mail_tokens" (
    "user_id" INTEGER NOT NULL,
    "purpose" "mail_purpose" NOT NULL,
    "token_hash" TEXT NOT NULL,
    "email_key" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "mail_tokens_pkey" PRIMARY KEY ("user_id","purpose")
);

-- CreateTable
CREATE TABLE "stock_items" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "sku" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "unit" TEXT NOT NULL DEFAULT 'each',
    "unit_cost" DECIMAL(14,4),
    "par_level" DECIMAL(14,4),
    "quantity_on_hand" DECIMAL(24,4) NOT NULL DEFAULT 0,

    CONSTRAINT "stock_items_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stock_movements" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "item_id" INTEGER NOT NULL,
    "kind" "movement_kind" NOT NULL,
    "quantity" DECIMAL(14,4) NOT NULL,
    "day" DATE NOT NULL,
    "note" TEXT NOT NULL DEFAULT '',
    "staff_id" INTEGER,
    "recorded_by_name" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "stock_movements_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stock_periods" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "name" TEXT NOT NULL DEFAULT '',
    "start_date" DATE NOT NULL,
    "end_date" DATE NOT NULL,
    "closed_at" TIMESTAMPTZ(3),
    "closed_by_name" TEXT,

    CONSTRAINT "stock_periods_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "users" (
    "id" SERIAL NOT NULL,
    "username" TEXT NOT NULL,
    "username_key" TEXT NOT NULL,
    "email" TEXT,
    "email_key" TEXT,
    "confirmed_email_key" TEXT,
    "search_text" TEXT NOT NULL DEFAULT '',
    "first_name" TEXT NOT NULL DEFAULT '',
    "last_name" TEXT NOT NULL DEFAULT '',
    "phone_number" TEXT NOT NULL DEFAULT '',
    "password_hash" TEXT,
    "must_change_password" BOOLEAN NOT NULL DEFAULT false,
    "is_superuser" BOOLEAN NOT NULL DEFAULT false,
    "is_active" BOOLEAN NOT NULL DEFAULT true,
    "last_login_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "login_names" (
    "key" TEXT NOT NULL,
    "user_id" INTEGER NOT NULL,

    CONSTRAINT "login_names_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "sessions" (
    "id" SERIAL NOT NULL,
    "user_id" INTEGER NOT NULL,
    "hotel_id" INTEGER,
    "terminal_id" INTEGER,
    "generation" INTEGER NOT NULL DEFAULT 0,
    "rotated_at" TIMESTAMPTZ(3)[] DEFAULT ARRAY[]::TIMESTAMPTZ(3)[],
    "ip" TEXT NOT NULL DEFAULT '',
    "user_agent" TEXT NOT NULL DEFAULT '',
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "last_seen_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "sessions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "throttles" (
    "key" TEXT NOT NULL,
    "failures" INTEGER NOT NULL,
    "resets_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "throttles_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "access_versions" (
    "key" TEXT NOT NULL,
    "version" TEXT NOT NULL,

    CONSTRAINT "access_versions_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "hotels" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "subdomain" TEXT,
    "timezone" TEXT NOT NULL DEFAULT 'UTC',
    "is_active" BOOLEAN NOT NULL DEFAULT true,
    "governance" "governance" NOT NULL DEFAULT 'hotel',
    "address" TEXT NOT NULL DEFAULT '',
    "phone_number" TEXT NOT NULL DEFAULT '',
    "email" TEXT NOT NULL DEFAULT '',
    "registration_open" BOOLEAN NOT NULL DEFAULT true,
    "code_lifetime_days" INTEGER NOT NULL DEFAULT 7,
    "login_lifetime_hours" INTEGER NOT NULL DEFAULT 720,
    "otp_required_from" "access_level",
    "applied_defaults" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "hotels_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "departments" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "departments_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "staff" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "user_id" INTEGER NOT NULL,
    "first_name" TEXT NOT NULL DEFAULT '',
    "last_name" TEXT NOT NULL DEFAULT '',
    "search_text" TEXT NOT NULL DEFAULT '',
    "phone_number" TEXT NOT NULL DEFAULT '',
    "access_level" "access_level" NOT NULL DEFAULT 'regular_staff',
    "department_id" INTEGER,
    "is_active" BOOLEAN NOT NULL DEFAULT true,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deleted_at" TIMESTAMPTZ(3),

    CONSTRAINT "staff_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "navigation_items" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "category" "nav_category" NOT NULL DEFAULT 'main',
    "display_order" INTEGER NOT NULL DEFAULT 0,
    "is_active" BOOLEAN NOT NULL DEFAULT true,
    "is_reserved" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "navigation_items_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "roles" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "is_system" BOOLEAN NOT NULL DEFAULT false,
    "permissions" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "default_navs" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "roles_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "grants" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "staff_id" INTEGER NOT NULL,
    "kind" "grant_kind" NOT NULL,
    "nav_id" INTEGER,
    "role_id" INTEGER,
    "permission" TEXT,
    "starts_at" TIMESTAMPTZ(3),
    "expires_at" TIMESTAMPTZ(3),
    "can_grant_to_others" BOOLEAN NOT NULL DEFAULT false,
    "parent_id" INTEGER,
    "reason" TEXT NOT NULL DEFAULT '',
    "granted_by_id" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "grants_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "platform_roles" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "is_system" BOOLEAN NOT NULL DEFAULT false,
    "permissions" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "platform_roles_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "platform_assignments" (
    "user_id" INTEGER NOT NULL,
    "role_id" INTEGER NOT NULL,

    CONSTRAINT "platform_assignments_pkey" PRIMARY KEY ("user_id","role_id")
);

-- CreateTable
CREATE TABLE "platform" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "otp_required" BOOLEAN NOT NULL DEFAULT false,
    "applied_defaults" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "platform_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "audit_entries" (
    "id" SERIAL NOT NULL,
    "hotel_id" INTEGER,
    "sequence" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "action" TEXT NOT NULL,
    "actor_id" INTEGER,
    "actor_name" TEXT NOT NULL,
    "terminal_name" TEXT,
    "target_type" TEXT,
    "target_id" INTEGER,
    "target_name" TEXT,
    "before" JSONB,
    "after" JSONB,
    "ip" TEXT,
    "request_id" TEXT,
    "key_version" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "audit_entries_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_key_hash_key" ON "api_keys"("key_hash");

-- CreateIndex
CREATE INDEX "api_keys_hotel_id_idx" ON "api_keys"("hotel_id");

-- CreateIndex
CREATE INDEX "attendance_records_hotel_id_clock_in_idx" ON "attendance_records"("hotel_id", "clock_in");

-- CreateIndex
CREATE INDEX "attendance_records_hotel_id_staff_id_idx" ON "attendance_records"("hotel_id", "staff_id");

-- CreateIndex
CREATE UNIQUE INDEX "roster_periods_hotel_id_id_key" ON "roster_periods"("hotel_id", "id");

-- CreateIndex
CREATE INDEX "roster_shifts_hotel_id_period_id_idx" ON "roster_shifts"("hotel_id", "period_id");

-- CreateIndex
CREATE INDEX "roster_shifts_hotel_id_staff_id_idx" ON "roster_shifts"("hotel_id", "staff_id");

-- CreateIndex
CREATE INDEX "bookings_hotel_id_check_in_idx" ON "bookings"("hotel_id", "check_in");

-- CreateIndex
CREATE UNIQUE INDEX "bookings_hotel_id_id_key" ON "bookings"("hotel_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "conversations_hotel_id_id_key" ON "conversations"("hotel_id", "id");

-- CreateIndex
CREATE INDEX "participants_hotel_id_staff_id_idx" ON "participants"("hotel_id", "staff_id");

-- CreateIndex
CREATE INDEX "messages_hotel_id_conversation_id_id_idx" ON "messages"("hotel_id", "conversation_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "password_links_token_hash_key" ON "password_links"("token_hash");

-- CreateIndex
CREATE UNIQUE INDEX "registration_codes_code_hash_key" ON "registration_codes"("code_hash");

-- CreateIndex
CREATE INDEX "registration_codes_hotel_id_id_idx" ON "registration_codes"("hotel_id", "id");

-- CreateIndex
CREATE INDEX "registrations_user_id_idx" ON "registrations"("user_id");

-- CreateIndex
CREATE UNIQUE INDEX "registrations_hotel_id_user_id_key" ON "registrations"("hotel_id", "user_id");

-- CreateIndex
CREATE UNIQUE INDEX "access_reviews_hotel_id_id_key" ON "access_reviews"("hotel_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "terminals_token_hash_key" ON "terminals"("token_hash");

-- CreateIndex
CREATE UNIQUE INDEX "terminals_hotel_id_id_key" ON "terminals"("hotel_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "mail_tokens_token_hash_key" ON "mail_tokens"("token_hash");

-- CreateIndex
CREATE UNIQUE INDEX "stock_items_hotel_id_id_key" ON "stock_items"("hotel_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "stock_items_hotel_id_sku_key" ON "stock_items"("hotel_id", "sku");

-- CreateIndex
CREATE INDEX "stock_movements_hotel_id_id_idx" ON "stock_movements"("hotel_id", "id");

-- CreateIndex
CREATE INDEX "stock_movements_hotel_id_item_id_idx" ON "stock_movements"("hotel_id", "item_id");

-- CreateIndex
CREATE INDEX "stock_periods_hotel_id_start_date_idx" ON "stock_periods"("hotel_id", "start_date");

-- CreateIndex
CREATE INDEX "login_names_user_id_idx" ON "login_names"("user_id");

-- CreateIndex
CREATE INDEX "sessions_user_id_idx" ON "sessions"("user_id");

-- CreateIndex
CREATE INDEX "sessions_hotel_id_terminal_id_idx" ON "sessions"("hotel_id", "terminal_id");

-- CreateIndex
CREATE INDEX "sessions_expires_at_idx" ON "sessions"("expires_at");

-- CreateIndex
CREATE INDEX "throttles_resets_at_idx" ON "throttles"("resets_at");

-- CreateIndex
CREATE UNIQUE INDEX "hotels_slug_key" ON "hotels"("slug");

-- CreateIndex
CREATE UNIQUE INDEX "hotels_subdomain_key" ON "hotels"("subdomain");

-- CreateIndex
CREATE UNIQUE INDEX "departments_hotel_id_id_key" ON "departments"("hotel_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "departments_hotel_id_slug_key" ON "departments"("hotel_id", "slug");

-- CreateIndex
CREATE INDEX "staff_hotel_id_department_id_idx" ON "staff"("hotel_id", "department_id");

-- CreateIndex
CREATE UNIQUE INDEX "staff_hotel_id_id_key" ON "staff"("hotel_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "staff_user_id_hotel_id_key" ON "staff"("user_id", "hotel_id");

-- CreateIndex
CREATE UNIQUE INDEX "navigation_items_hotel_id_id_key" ON "navigation_items"("hotel_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "navigation_items_hotel_id_slug_key" ON "navigation_items"("hotel_id", "slug");

-- CreateIndex
CREATE UNIQUE INDEX "roles_hotel_id_id_key" ON "roles"("hotel_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "roles_hotel_id_slug_key" ON "roles"("hotel_id", "slug");

-- CreateIndex
CREATE INDEX "grants_staff_id_idx" ON "grants"("staff_id");

-- CreateIndex
CREATE INDEX "grants_nav_id_idx" ON "grants"("nav_id");

-- CreateIndex
CREATE INDEX "grants_role_id_idx" ON "grants"("role_id");

-- CreateIndex
CREATE INDEX "grants_parent_id_idx" ON "grants"("parent_id");

-- CreateIndex
CREATE UNIQUE INDEX "grants_hotel_id_id_key" ON "grants"("hotel_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "platform_roles_slug_key" ON "platform_roles"("slug");

-- CreateIndex
CREATE INDEX "platform_assignments_role_id_idx" ON "platform_assignments"("role_id");

-- CreateIndex
CREATE INDEX "audit_entries_hotel_id_target_type_target_id_idx" ON "audit_entries"("hotel_id", "target_type", "target_id");

-- CreateIndex
CREATE UNIQUE INDEX "audit_entries_hotel_id_sequence_key" ON "audit_entries"("hotel_id", "sequence");

-- AddForeignKey
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "attendance_records" ADD CONSTRAINT "attendance_records_hotel_id_staff_id_fkey" FOREIGN KEY ("hotel_id", "staff_id") REFERENCES "staff"("hotel_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roster_periods" ADD CONSTRAINT "roster_periods_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roster_shifts" ADD CONSTRAINT "roster_shifts_hotel_id_period_id_fkey" FOREIGN KEY ("hotel_id", "period_id") REFERENCES "roster_periods"("hotel_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roster_shifts" ADD CONSTRAINT "roster_shifts_hotel_id_staff_id_fkey" FOREIGN KEY ("hotel_id", "staff_id") REFERENCES "staff"("hotel_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bookings" ADD CONSTRAINT "bookings_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "conversations" ADD CONSTRAINT "conversations_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "conversations" ADD CONSTRAINT "conversations_hotel_id_creator_id_fkey" FOREIGN KEY ("hotel_id", "creator_id") REFERENCES "staff"("hotel_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "participants" ADD CONSTRAINT "participants_hotel_id_conversation_id_fkey" FOREIGN KEY ("hotel_id", "conversation_id") REFERENCES "conversations"("hotel_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "participants" ADD CONSTRAINT "participants_hotel_id_staff_id_fkey" FOREIGN KEY ("hotel_id", "staff_id") REFERENCES "staff"("hotel_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "messages" ADD CONSTRAINT "messages_hotel_id_conversation_id_fkey" FOREIGN KEY ("hotel_id", "conversation_id") REFERENCES "conversations"("hotel_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "messages" ADD CONSTRAINT "messages_hotel_id_sender_id_fkey" FOREIGN KEY ("hotel_id", "sender_id") REFERENCES "staff"("hotel_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "password_links" ADD CONSTRAINT "password_links_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "password_links" ADD CONSTRAINT "password_links_issuer_id_fkey" FOREIGN KEY ("issuer_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "public_pages" ADD CONSTRAINT "public_pages_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "registration_codes" ADD CONSTRAINT "registration_codes_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "registrations" ADD CONSTRAINT "registrations_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "registrations" ADD CONSTRAINT "registrations_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "access_reviews" ADD CONSTRAINT "access_reviews_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "review_decisions" ADD CONSTRAINT "review_decisions_hotel_id_review_id_fkey" FOREIGN KEY ("hotel_id", "review_id") REFERENCES "access_reviews"("hotel_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "review_decisions" ADD CONSTRAINT "review_decisions_hotel_id_staff_id_fkey" FOREIGN KEY ("hotel_id", "staff_id") REFERENCES "staff"("hotel_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "second_factors" ADD CONSTRAINT "second_factors_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "terminals" ADD CONSTRAINT "terminals_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "staff_pins" ADD CONSTRAINT "staff_pins_hotel_id_staff_id_fkey" FOREIGN KEY ("hotel_id", "staff_id") REFERENCES "staff"("hotel_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "mail_tokens" ADD CONSTRAINT "mail_tokens_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stock_items" ADD CONSTRAINT "stock_items_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stock_movements" ADD CONSTRAINT "stock_movements_hotel_id_item_id_fkey" FOREIGN KEY ("hotel_id", "item_id") REFERENCES "stock_items"("hotel_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stock_movements" ADD CONSTRAINT "stock_movements_hotel_id_staff_id_fkey" FOREIGN KEY ("hotel_id", "staff_id") REFERENCES "staff"("hotel_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stock_periods" ADD CONSTRAINT "stock_periods_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "login_names" ADD CONSTRAINT "login_names_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_hotel_id_terminal_id_fkey" FOREIGN KEY ("hotel_id", "terminal_id") REFERENCES "terminals"("hotel_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "departments" ADD CONSTRAINT "departments_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "staff" ADD CONSTRAINT "staff_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "staff" ADD CONSTRAINT "staff_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "staff" ADD CONSTRAINT "staff_hotel_id_department_id_fkey" FOREIGN KEY ("hotel_id", "department_id") REFERENCES "departments"("hotel_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "navigation_items" ADD CONSTRAINT "navigation_items_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "roles" ADD CONSTRAINT "roles_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "grants" ADD CONSTRAINT "grants_hotel_id_staff_id_fkey" FOREIGN KEY ("hotel_id", "staff_id") REFERENCES "staff"("hotel_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "grants" ADD CONSTRAINT "grants_hotel_id_nav_id_fkey" FOREIGN KEY ("hotel_id", "nav_id") REFERENCES "navigation_items"("hotel_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "grants" ADD CONSTRAINT "grants_hotel_id_role_id_fkey" FOREIGN KEY ("hotel_id", "role_id") REFERENCES "roles"("hotel_id", "id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "grants" ADD CONSTRAINT "grants_hotel_id_parent_id_fkey" FOREIGN KEY ("hotel_id", "parent_id") REFERENCES "grants"("hotel_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "grants" ADD CONSTRAINT "grants_granted_by_id_fkey" FOREIGN KEY ("granted_by_id") REFERENCES "users"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "platform_assignments" ADD CONSTRAINT "platform_assignments_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "platform_assignments" ADD CONSTRAINT "platform_assignments_role_id_fkey" FOREIGN KEY ("role_id") REFERENCES "platform_roles"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "audit_entries" ADD CONSTRAINT "audit_entries_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
