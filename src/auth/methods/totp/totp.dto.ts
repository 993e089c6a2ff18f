import { Text } from '../../../infra/http/fields.js';
import { Prop } from '../../../infra/http/responses.js';

export class SecondFactorStatus {
  @Prop('boolean') is_enabled!: boolean;
  @Prop('boolean', { description: 'One of their hotels, or head office, demands it.' }) is_required!: boolean;
  @Prop('integer') recovery_codes_left!: number;
}

export class SecondFactorEnrolment {
  @Prop('string', { description: 'Base32, for typing into the app.' }) secret!: string;
  @Prop('string') otpauth_url!: string;
  @Prop('string', { description: 'The same URL as a QR code: a PNG in a data URL.' }) qr_code!: string;
}

export class FirstCode {
  @Text({ max: 100, description: 'The code that the app shows now.' }) otp!: string;
}

export class RecoveryCodes {
  @Prop('strings', { description: 'Shown once. Each stands in for a code one time.' }) recovery_codes!: string[];
}
