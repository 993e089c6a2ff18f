import { versionedBy } from '../../../infra/http/entity-tag.js';
import { Bool, Int, Name } from '../../../infra/http/fields.js';
import { Prop } from '../../../infra/http/responses.js';
import { TerminalRef } from '../../profile/profile.dto.js';

const IdleSeconds = (): PropertyDecorator =>
  Int({ optional: true, min: 10, max: 1800, description: 'How long a login may go without a request. 300 at first.' });

export class NewTerminal {
  @Name({ max: 100 }) name!: string;
  @IdleSeconds() idle_seconds?: number;
  @Bool({
    optional: true,
    description:
      'For the dashboard: false shows the secret, where it would otherwise go into a cookie of this browser.',
  })
  this_browser?: boolean;
}

export class TerminalUpdate {
  @Name({ optional: true, max: 100 }) name?: string;
  @IdleSeconds() idle_seconds?: number;
}

export class TerminalRecord extends TerminalRef {
  @Prop('time') created_at!: string;
  @Prop('time', { nullable: true, description: 'When someone last signed in at it.' }) last_used_at!: string | null;
}

export class EnrolledTerminal extends TerminalRecord {
  @Prop('string', { nullable: true, description: "The device's secret, shown once. Null where it went into a cookie." })
  terminal_token!: string | null;
}

export const TERMINAL_VERSION = versionedBy<TerminalRecord>('this terminal', ['id', 'name', 'idle_seconds']);
