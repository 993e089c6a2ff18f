-- A link lasts until the mail with the next one is delivered, so a user may have several.
ALTER TABLE "mail_tokens" DROP CONSTRAINT "mail_tokens_pkey",
ADD CONSTRAINT "mail_tokens_pkey" PRIMARY KEY ("user_id", "purpose", "token_hash");

CREATE TABLE "outbox_messages" (
    "id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "sealed_payload" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3) NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "outbox_messages_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "outbox_messages_due_at_idx" ON "outbox_messages"("due_at");
