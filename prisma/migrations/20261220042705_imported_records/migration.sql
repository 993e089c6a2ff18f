-- CreateTable
CREATE TABLE "imported_records" (
    "kind" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "target_id" INTEGER NOT NULL,

    CONSTRAINT "imported_records_pkey" PRIMARY KEY ("kind","source")
);
