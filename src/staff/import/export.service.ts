import { Injectable, StreamableFile } from '@nestjs/common';
import type { HotelActor } from '../../access/actor.js';
import type { Employee } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import { found } from '../../infra/http/api-error.js';
import { CSV_CONTENT_TYPE, writeCsv } from '../../infra/spreadsheets/index.js';
import { BASIC_COLUMNS, type Cells, cellsOf, COLUMNS, EMPLOYMENT_COLUMNS } from './columns.js';

const PAGE_SIZE = 500;

@Injectable()
export class StaffExportService {
  constructor(private readonly facts: FactsReader) {}

  /** Read to the end before it is sent, so that a failure is an error and never a file that looks whole. */
  async export({ access }: HotelActor): Promise<StreamableFile> {
    const rows: Cells[] = [];
    const view = { hotel: found(await this.facts.hotel(access.hotel.id), 'hotel'), at: Date.now() };
    for (let lastId: number | undefined = 0; lastId !== undefined;) {
      const page: Employee[] = await this.facts.employees({ id: { gt: lastId } }, { take: PAGE_SIZE });
      rows.push(...page.map((employee) => cellsOf(view, employee)));
      lastId = page.at(-1)?.job.id;
    }
    const usesEmployment = rows.some((row) => EMPLOYMENT_COLUMNS.some((column) => row[column] !== ''));
    const headers = Object.fromEntries((usesEmployment ? COLUMNS : BASIC_COLUMNS).map((column) => [column, column]));
    const disposition = `attachment; filename="${access.hotel.slug}-staff.csv"`;
    return new StreamableFile(writeCsv(headers, rows), { type: CSV_CONTENT_TYPE, disposition });
  }
}
