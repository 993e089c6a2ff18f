import { PasswordNotice, PasswordNotices } from '../../access/payload.dto.js';
import type { Refusal } from '../../infra/http/api-error.js';
import { RefusalInfo } from '../../infra/http/refusal-schema.js';
import { Prop } from '../../infra/http/responses.js';
import { IssuedLink } from '../../users/links/password-links.dto.js';
import { type Cells, type Column, COLUMNS } from './columns.js';

export class ImportFault {
  @Prop('integer', { nullable: true, description: 'As a spreadsheet numbers it. Null for the whole file.' })
  row!: number | null;
  @Prop({ oneOf: COLUMNS }, { nullable: true, description: 'Null for the whole row.' }) column!: Column | null;
  @Prop('string') message!: string;
  @RefusalInfo() message_info?: Refusal;
}

export class ImportedRow {
  @Prop('integer') row!: number;
  @Prop('string') username!: string;
  @Prop({ oneOf: ['create', 'update'] }) action!: 'create' | 'update';
  @Prop('object', {
    description: 'The text of each column that changes, as the export has it. Empty for a new person.',
  })
  before!: Partial<Cells>;
  @Prop('object') after!: Partial<Cells>;
  @Prop('string', { nullable: true, description: 'Why this new person gets no link; null otherwise.' })
  link_refusal!: string | null;
  @RefusalInfo() link_refusal_info?: Refusal;
}

export class ImportLink extends IssuedLink {
  @Prop('integer') row!: number;
  @Prop('integer') staff_id!: number;
  @Prop('string') username!: string;
  @Prop('string', { nullable: true }) email!: string | null;
}

export class ImportResult {
  @Prop('integer') created!: number;
  @Prop('integer') updated!: number;
  @Prop('integer') unchanged!: number;
  @Prop([ImportFault], { description: 'With any, the answer is an error that also has these keys.' })
  errors!: ImportFault[];
  @Prop('strings') ignored_columns!: string[];
  @Prop('strings') warnings!: string[];
  @Prop([ImportedRow], { description: 'The rows that create or change someone.' }) rows!: ImportedRow[];
  @Prop([ImportLink], { description: "The new people's set-password links. A dry run has none." }) links!: ImportLink[];
  @PasswordNotices() password_notices?: PasswordNotice[];
}

const STAGES = ['reading', 'checking', 'saving', 'finishing'] as const;
export type Stage = (typeof STAGES)[number];

export class ImportProgress {
  @Prop({ oneOf: STAGES }, { nullable: true, description: 'Null if this instance runs no import of yours here.' })
  stage!: Stage | null;
  @Prop('integer', { description: 'Rows, in this stage.' }) done!: number;
  @Prop('integer', { description: '0 in a stage that is not counted.' }) total!: number;
}
