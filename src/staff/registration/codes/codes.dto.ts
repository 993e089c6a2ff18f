import type { Refusal } from '../../../infra/http/api-error.js';
import { Instant, Int, OneOf } from '../../../infra/http/fields.js';
import { RefusalInfo } from '../../../infra/http/refusal-schema.js';
import { Prop } from '../../../infra/http/responses.js';
import { CODE_STATUSES, type CodeStatus } from './code-status.js';

export class NewRegistrationCodes {
  @Instant({ optional: true, nullable: true, description: "Left out, the hotel's code lifetime applies." })
  expires_at?: string | null;
  @Int({ optional: true, max: 50, description: '1 by default.' }) count?: number;
}

export class RegistrationCodeFilters {
  @OneOf(CODE_STATUSES, { optional: true }) status?: CodeStatus;
}

const SEALED = { nullable: true, description: 'Null if the data key that sealed it has been dropped.' };
const WHILE_ACTIVE = 'Null unless the code is active.';

export class RegistrationCodeRecord {
  @Prop('integer') id!: number;
  @Prop('string', SEALED) registration_code!: string | null;
  @Prop('string', SEALED) qr_token!: string | null;
  @Prop('string', { nullable: true, description: `What the QR code holds. ${WHILE_ACTIVE}` }) url!: string | null;
  @Prop('string', { nullable: true, description: `An SVG image as a data URL. ${WHILE_ACTIVE}` })
  qr_code!: string | null;
  @Prop({ oneOf: CODE_STATUSES }) status!: CodeStatus;
  @Prop('string') created_by!: string;
  @Prop('time') created_at!: string;
  @Prop('time') expires_at!: string;
  @Prop('string', { nullable: true }) used_by!: string | null;
  @Prop('time', { nullable: true }) used_at!: string | null;
  @Prop('time', { nullable: true }) revoked_at!: string | null;
  @Prop('string', { nullable: true, description: 'Why the hotel takes no code just now; null if it does.' })
  redeem_refusal!: string | null;
  @RefusalInfo() redeem_refusal_info?: Refusal;
  @Prop('string', { nullable: true, description: 'Why it cannot be revoked; null if it can.' })
  revoke_refusal!: string | null;
  @RefusalInfo() revoke_refusal_info?: Refusal;
}

export class IssuedRegistrationCodes extends RegistrationCodeRecord {
  @Prop([RegistrationCodeRecord], { description: 'The whole batch. The other fields repeat its first.' })
  codes!: RegistrationCodeRecord[];
}
