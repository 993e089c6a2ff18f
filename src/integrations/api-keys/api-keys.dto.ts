import { Name } from '../../infra/http/fields.js';
import { Prop } from '../../infra/http/responses.js';

export class NewApiKey {
  @Name({ max: 100, description: 'The service that will use it.' }) name!: string;
}

export class ApiKeyRecord {
  @Prop('integer') id!: number;
  @Prop('string') name!: string;
  @Prop('string', { description: 'How the key begins, to recognise it by.' }) prefix!: string;
  @Prop('string') created_by!: string;
  @Prop('time') created_at!: string;
  @Prop('time', { nullable: true, description: 'To within a minute.' }) last_used_at!: string | null;
  @Prop('time', { nullable: true }) revoked_at!: string | null;
}

export class IssuedApiKey extends ApiKeyRecord {
  @Prop('string', { description: 'Shown only here. Send it as a Bearer token.' }) key!: string;
}
