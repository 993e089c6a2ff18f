import { Secret, TOTP } from 'otpauth';
import { hashToken } from '../../../infra/crypto/data-keys.js';
import { ungroupedCode } from '../../../infra/text/typed-code.js';

const RECOVERY_CODES = 10;

export function newAuthenticator(username: string): TOTP {
  // Apps split the label from the issuer at a colon.
  return new TOTP({ issuer: 'Keyrack', label: username.replaceAll(':', ' '), secret: new Secret({ size: 20 }) });
}

/** The 30-second step that a code belongs to: this one or, for clocks that drift, one on either side. */
export function stepOf(secret: string, typed: string, timestamp: number): number | null {
  const token = ungroupedCode(typed);
  if (!/^\d{6}$/.test(token)) return null;
  const totp = new TOTP({ secret });
  const drift = totp.validate({ token, timestamp, window: 1 });
  return drift === null ? null : totp.counter({ timestamp }) + drift;
}

/** Each has 80 random bits, too many to find from its hash. */
export function newRecoveryCodes(): string[] {
  return Array.from({ length: RECOVERY_CODES }, () =>
    new Secret({ size: 10 }).base32.toLowerCase().replace(/.{4}(?!$)/g, '$&-'),
  );
}

export function hashRecoveryCode(userId: number, typed: string): string {
  return hashToken(`${userId}:${ungroupedCode(typed).toLowerCase()}`);
}
