import { LEVELS, type Level } from '../../access/catalog/levels.js';
import { AffectedStaff } from '../../access/payload.dto.js';
import type { Refusal } from '../../infra/http/api-error.js';
import { IdList, OneOf, QueryFlag, QueryInt, Text } from '../../infra/http/fields.js';
import { RefusalInfo } from '../../infra/http/refusal-schema.js';
import { Prop } from '../../infra/http/responses.js';
import { GrantName } from '../undo/undo.dto.js';

const FLAG_KINDS = ['dormant', 'grant_ending', 'door_without_deed', 'deed_without_door'] as const;
export type FlagKind = (typeof FLAG_KINDS)[number];

const VERDICTS = ['keep', 'revoke'] as const;
export type Verdict = (typeof VERDICTS)[number];

export class ReportQuery {
  @OneOf(FLAG_KINDS, { optional: true, description: 'Only people with this flag.' }) flag?: FlagKind;
  @Text({
    optional: true,
    min: 0,
    description: 'Words of a name, username, department or employee number, in any case, with or without accents.',
  })
  search?: string;
  @Text({ optional: true, description: 'A slug.' }) department?: string;
  @QueryInt({ max: 3650, description: 'Days without activity that make an account dormant. 90 by default.' })
  dormant_days?: number;
  @QueryInt({ max: 3650, description: 'How many days ahead an ending grant is flagged. 14 by default.' })
  ending_days?: number;
}

export class ReviewQuery extends ReportQuery {
  @QueryFlag({ description: 'Only people who do, or do not, still need a decision.' }) pending?: boolean;
}

export class DatedGrant extends GrantName {
  @Prop('time', { nullable: true }) starts_at!: string | null;
  @Prop('time', { nullable: true }) expires_at!: string | null;
  @Prop('string', { nullable: true }) granted_by!: string | null;
}

export class ReportFlag {
  @Prop({ oneOf: FLAG_KINDS }) kind!: FlagKind;
  @Prop('string', { nullable: true, description: 'The nav, role or permission concerned.' }) value!: string | null;
  @Prop('string') text!: string;
  // A signed review shows its flags as they were stored, which may be without these.
  @Prop(DatedGrant, { optional: true, description: 'The grant that ends.' }) grant?: DatedGrant;
  @Prop('string', { optional: true, description: 'What the hotel calls the nav.' }) label?: string;
  @Prop('strings', { optional: true, description: 'The permissions that lack their nav.' }) permissions?: string[];
}

export class ReportRow {
  @Prop('integer') staff_id!: number;
  @Prop('string') username!: string;
  @Prop('string') name!: string;
  @Prop('string', { nullable: true }) employee_number!: string | null;
  @Prop('string', { nullable: true, description: 'Its name.' }) department!: string | null;
  @Prop('string', { nullable: true }) department_slug!: string | null;
  @Prop('boolean') is_active!: boolean;
  @Prop({ oneOf: LEVELS }) access_level!: Level;
  @Prop('strings') roles!: string[];
  @Prop('strings', { optional: true, description: 'In the order of `roles`. An older signed review has none.' })
  role_names?: string[];
  @Prop('strings', { description: 'For someone inactive, what they would have again.' }) navs!: string[];
  @Prop('strings') permissions!: string[];
  @Prop([DatedGrant], { description: 'Direct permissions, and navs and roles that have dates.' }) grants!: DatedGrant[];
  @Prop('time', { nullable: true }) last_active_at!: string | null;
  @Prop([ReportFlag]) flags!: ReportFlag[];
}

export class DecisionRecord {
  @Prop({ oneOf: VERDICTS }) verdict!: Verdict;
  @Prop('string') note!: string;
  @Prop('string') decided_by!: string;
  @Prop('time') decided_at!: string;
}

export class ReviewRow extends ReportRow {
  @Prop(DecisionRecord, { nullable: true }) decision!: DecisionRecord | null;
  @Prop('boolean', { description: 'Active, and either undecided or given more since the decision.' })
  pending!: boolean;
  @Prop('string', { nullable: true, description: 'Why the caller may not revoke; null if they may.' })
  revoke_refusal!: string | null;
  @RefusalInfo() revoke_refusal_info?: Refusal;
}

export class ReviewRecord {
  @Prop('integer') id!: number;
  @Prop({ oneOf: ['open', 'signed'] }) status!: 'open' | 'signed';
  @Prop('string') started_by!: string;
  @Prop('time') started_at!: string;
  @Prop('string', { nullable: true }) signed_by!: string | null;
  @Prop('time', { nullable: true }) signed_at!: string | null;
  @Prop('string') note!: string;
  @Prop('integer') kept!: number;
  @Prop('integer') revoked!: number;
}

export class ReviewProgress extends ReviewRecord {
  @Prop('integer', { description: 'How many people still need a decision.' }) pending!: number;
  @Prop('string', { nullable: true, description: 'Why it cannot be signed off; null if it can.' })
  sign_off_refusal!: string | null;
  @RefusalInfo() sign_off_refusal_info?: Refusal;
}

export class NewDecisions {
  @IdList() staff_ids!: number[];
  @OneOf(VERDICTS) verdict!: Verdict;
  @Text({ optional: true, min: 0, max: 500 }) note?: string;
}

export class DecisionsResult {
  @Prop('integer') decided!: number;
  @Prop([AffectedStaff], { description: 'Everyone whose payload changes.' }) affected!: AffectedStaff[];
}

export class SignOff {
  @Text({ optional: true, min: 0, max: 2000 }) note?: string;
}
