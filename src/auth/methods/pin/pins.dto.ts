import { HotelRef } from '../../../access/payload.dto.js';
import { Int, Pattern, Rewritten, Secret, Text } from '../../../infra/http/fields.js';
import { Prop } from '../../../infra/http/responses.js';
import { typedCode } from '../../../infra/text/typed-code.js';
import { TerminalRef } from '../../profile/profile.dto.js';
import { CurrentPassword } from '../password/password.dto.js';

const DISABLED = { description: 'By five wrong guesses, until its holder signs in with their password.' };

export class NewPin extends CurrentPassword {
  @Pattern(/^[0-9]{6,12}$/, '6 to 12 digits') @Rewritten(typedCode) pin!: string;
}

export class PinStatus {
  @Prop('boolean') is_set!: boolean;
  @Prop('boolean', DISABLED) is_disabled!: boolean;
}

export class PinCredentials {
  @Int({ optional: true, description: 'Send this or `username`.' }) staff_id?: number;
  @Text({ optional: true, max: 254 }) username?: string;
  @Secret({ max: 100 }) @Rewritten(typedCode) pin!: string;
  @Secret({ optional: true, max: 200, description: "The device's secret, unless it is the bearer token." })
  terminal_token?: string;
}

export class PinHolder {
  @Prop('integer') staff_id!: number;
  @Prop('string') name!: string;
  @Prop('string', { nullable: true, description: "The department's name." }) department!: string | null;
  @Prop('boolean', DISABLED) pin_disabled!: boolean;
}

export class LockScreen extends TerminalRef {
  @Prop(HotelRef) hotel!: HotelRef;
  @Prop([PinHolder], { description: 'The active staff who have a PIN, by name.' }) staff!: PinHolder[];
}
