import { NewPassword, Secret } from '../../http/fields.js';
import { Prop } from '../../http/responses.js';

export class IssuedLink {
  @Prop('string', { description: 'Shown once. It works once, and ends any earlier link.' }) url!: string;
  @Prop('string') token!: string;
  @Prop('time') expires_at!: string;
}

export class LinkRedemption {
  @Secret({ max: 200 }) token!: string;
  @NewPassword() new_password!: string;
}
