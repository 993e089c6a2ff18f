import { NewPassword, Secret } from '../../infra/http/fields.js';
import { Prop } from '../../infra/http/responses.js';

export class IssuedLink {
  @Prop('string', { description: 'Shown once. It works once, and ends any earlier link.' }) url!: string;
  @Prop('string') token!: string;
  @Prop('time') expires_at!: string;
}

export class LinkRedemption {
  @Secret({ max: 200 }) token!: string;
  @NewPassword() new_password!: string;
}
