-- CreateTable
CREATE TABLE "import_answers" (
    "hotel_id" INTEGER NOT NULL DEFAULT (current_setting('app.hotel'::text))::integer,
    "key" TEXT NOT NULL,
    "answer" TEXT NOT NULL,

    CONSTRAINT "import_answers_pkey" PRIMARY KEY ("hotel_id","key")
);

-- AddForeignKey
ALTER TABLE "import_answers" ADD CONSTRAINT "import_answers_hotel_id_fkey" FOREIGN KEY ("hotel_id") REFERENCES "hotels"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CALL isolate_by_hotel('import_answers');
