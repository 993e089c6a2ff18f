import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ApiError } from '../../infra/http/api-error.js';
import { RefusalListener } from '../../infra/http/error.filter.js';
import type { ErrorBody } from '../../infra/http/responses.js';
import type { FileError } from '../../infra/spreadsheets/index.js';
import type { ImportFault, ImportResult } from './staff-files.dto.js';

export interface Fault extends ImportFault {
  /** Set where the row is well formed and a rule refuses it. */
  refusal?: Pick<ApiError, 'status' | 'code'>;
}

export type Remarks = Pick<
  ImportResult,
  'columns' | 'ignored_columns' | 'questions' | 'answers' | 'missing' | 'warnings'
>;

export const NO_REMARKS: Remarks = { columns: [], ignored_columns: [], questions: [], answers: [], warnings: [] };

/** An import that stored nothing, with all that is wrong with it. */
export class ImportFailure extends ApiError {
  readonly result: ImportResult;

  constructor(status: number, code: string, detail: string, errors: ImportFault[], remarks: Remarks) {
    super(status, code, detail);
    this.result = {
      created: 0,
      updated: 0,
      unchanged: 0,
      deactivated: 0,
      errors,
      ...remarks,
      new_definitions: [],
      rows: [],
      links: [],
    };
  }
}

export function unreadableFile({ code, message, row }: FileError, remarks = NO_REMARKS): ImportFailure {
  const errors = [{ row: row ?? null, column: null, message }];
  return new ImportFailure(400, code, message, errors, remarks);
}

export function faultyRows(faults: readonly Fault[], remarks: Remarks): ImportFailure {
  const errors = faults
    .map(({ row, column, message, message_info }) => ({ row, column, message, message_info }))
    .sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  const [first] = errors.map(
    ({ row, column, message }) =>
      `${[row === null ? 'The file' : `Row ${row}`, ...(column ? [column] : [])].join(', ')}: ${message}`,
  );
  const count = errors.length === 1 ? 'a fault' : `${errors.length.toLocaleString('en')} faults`;
  const detail = `Nothing was imported, because the file has ${count}. ${first}`;

  const isForbidden = faults.every(({ refusal }) => refusal?.status === 403);
  const codes = new Set(faults.map(({ refusal }) => refusal?.code));
  const sharedCode = codes.size === 1 ? [...codes][0] : undefined;
  const code = sharedCode ?? (isForbidden ? 'permission_denied' : 'invalid_rows');
  return new ImportFailure(isForbidden ? 403 : 400, code, detail, errors, remarks);
}

/** Sends the usual error with the keys of a result, so that a caller reads both answers alike. */
@Catch(ImportFailure)
export class ImportFailureFilter implements ExceptionFilter {
  constructor(private readonly listener: RefusalListener) {}

  async catch(failure: ImportFailure, host: ArgumentsHost): Promise<void> {
    const { status, code, message, result } = failure;
    await this.listener.refused(host.switchToHttp().getRequest<FastifyRequest>(), failure);
    const body: ErrorBody & ImportResult = { status, error_code: code, detail: message, error: message, ...result };
    void host.switchToHttp().getResponse<FastifyReply>().status(status).send(body);
  }
}
