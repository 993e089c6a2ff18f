import { hashToken, randomToken } from '../../infra/crypto/data-keys.js';

const SHAPE = /^krk_[\w-]{43}$/;

export function newKey(): string {
  return `krk_${randomToken()}`;
}

export function looksLikeKey(text: string): boolean {
  return SHAPE.test(text);
}

/** A key is 256 random bits, so a fast hash guards it as well as a slow one would. */
export function hashKey(key: string): string {
  return hashToken(key);
}

export function prefixOf(key: string): string {
  return key.slice(0, 10);
}
