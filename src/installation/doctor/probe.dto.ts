import { Prop } from '../../infra/http/responses.js';

/** How one request looked to the server. */
export class ProbeAnswer {
  @Prop('string', { description: 'Shows that the server holds the same secret.' }) proof!: string;
  @Prop('string') public_url!: string;
  @Prop({ oneOf: ['nobody', 'listed', 'anyone'] }, { description: 'Who is believed as the nearest proxy.' })
  trusts!: 'nobody' | 'listed' | 'anyone';
  @Prop('string', { description: 'The address at the other end of the connection.' }) peer!: string;
  @Prop('integer') peer_port!: number;
  @Prop('boolean') peer_is_trusted!: boolean;
  @Prop('strings', { description: 'The names of the proxy headers that arrived.' }) proxy_headers!: string[];
  @Prop('strings') forwarded_for!: string[];
  @Prop('string', { description: 'As throttles and the audit trail see it.' }) client_address!: string;
  @Prop('string') scheme!: string;
  @Prop('string') host!: string;
}
