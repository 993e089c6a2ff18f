-- AlterTable
ALTER TABLE "review_decisions" ADD COLUMN     "seen" JSONB NOT NULL;
