// The doctor and the server each show that they hold JWT_SECRET, without sending it.
import { createHmac, randomBytes } from 'node:crypto';
import { hashToken } from '../../infra/crypto/data-keys.js';

export const PROBE_PATH = 'health/probe';
const LASTS_MS = 5 * 60_000;

/** The label and its space keep this apart from what a login's token signs. */
function sign(secret: string, side: 'question' | 'answer', text: string): string {
  return createHmac('sha256', secret).update(`doctor ${side} ${text}`).digest('base64url');
}

export function newProbeToken(secret: string, now = Date.now()): string {
  const text = `${now}_${randomBytes(16).toString('hex')}`;
  return `${text}.${sign(secret, 'question', text)}`;
}

export function isProbeToken(secret: string, token: string): boolean {
  const [text = '', signature = ''] = token.split('.');
  const isFresh = Math.abs(Date.now() - Number.parseInt(text)) <= LASTS_MS;
  // The time that it takes to compare two hashes says nothing about the signature.
  return isFresh && hashToken(signature) === hashToken(sign(secret, 'question', text));
}

export function proofFor(secret: string, token: string): string {
  return sign(secret, 'answer', token);
}
