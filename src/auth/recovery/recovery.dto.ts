import { Secret, Text } from '../../infra/http/fields.js';
import { Done, Prop } from '../../infra/http/responses.js';

export class ResetAvailability extends Done {
  @Prop('boolean', { description: 'Whether this installation can send mail.' }) available!: boolean;
}

export class ResetRequest {
  @Text({ optional: true, max: 254, description: 'The username or the email.' }) username?: string;
  @Text({ optional: true, max: 254, description: 'In place of `username`.' }) email?: string;
}

export class EmailConfirmation {
  @Secret({ max: 200 }) token!: string;
  @Secret({ max: 100_000, description: "The account's current password." }) password!: string;
}
