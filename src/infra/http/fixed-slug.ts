import { invalidField } from './api-error.js';

/** Frontends and the audit trail refer to these things by slug. A form may send it back, but not change it. */
export function assertSameSlug(current: string, sent: string | undefined): void {
  if (sent !== undefined && sent !== current) throw invalidField('slug', `The slug "${current}" cannot be changed.`);
}
