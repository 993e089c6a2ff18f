import { HotelRef } from '../../access/payload.dto.js';
import { Me, PersonalDetails } from '../../auth/profile/profile.dto.js';
import type { Refusal } from '../../infra/http/api-error.js';
import { NewPassword, Text, Username } from '../../infra/http/fields.js';
import { RefusalInfo } from '../../infra/http/refusal-schema.js';
import { Prop } from '../../infra/http/responses.js';

const CODE = { description: 'In any case, with or without hyphens and spaces.' };
const QR_TOKEN = { optional: true, nullable: true, min: 0, description: "If it is sent, it must be the code's own." };

export class CodeRedemption {
  @Text(CODE) registration_code!: string;
  @Text(QR_TOKEN) qr_token?: string | null;
}

export class NewRegistration extends PersonalDetails implements CodeRedemption {
  @Username() username!: string;
  @NewPassword() password!: string;
  @Text(CODE) registration_code!: string;
  @Text(QR_TOKEN) qr_token?: string | null;
}

export class OwnRegistration {
  @Prop('integer') id!: number;
  @Prop(HotelRef) hotel!: HotelRef;
  @Prop('time') registered_at!: string;
}

export class Registered extends Me {
  @Prop(OwnRegistration, { description: "What now waits for the hotel's answer." }) registration!: OwnRegistration;
}

export class PendingUser {
  @Prop('integer') user_id!: number;
  @Prop('string') username!: string;
  @Prop('string', { nullable: true }) email!: string | null;
  @Prop('string') first_name!: string;
  @Prop('string') last_name!: string;
  @Prop('string') phone_number!: string;
  @Prop('time') registered_at!: string;
  @Prop('string', { nullable: true, description: 'Why the caller may not approve them; null if they may.' })
  approve_refusal!: string | null;
  @RefusalInfo() approve_refusal_info?: Refusal;
}
