import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { DataKeys } from '../../../infra/crypto/data-keys.js';

export const WRONG_PINS = 5;

const KEYPAD_FAVOURITES = ['147258369', '159357', '159753', '789456123', '741852963', '102030405060', '123654789'];

/** What a guesser with five tries would start with: repeats, runs, doubled runs, mirrors and lines on the keypad. */
export function isTrivialPin(pin: string): boolean {
  const isRun = (digits: string): boolean =>
    new Set([...digits].slice(1).map((digit, index) => (Number(digit) - Number(digits[index]) + 10) % 10)).size <= 1;
  return (
    new Set(pin).size < 3 ||
    /^(\d+)\1+$/.test(pin) ||
    isRun(pin.replace(/(\d)\1+/g, '$1')) ||
    pin === [...pin].reverse().join('') ||
    KEYPAD_FAVOURITES.some((favourite) => favourite.startsWith(pin))
  );
}

/** No slow hash protects a million possibilities. The data key does, since the database does not hold it. */
export function hashPin(keys: DataKeys, pin: string): string {
  const salt = randomBytes(16).toString('hex');
  return `${keys.currentVersion}:${salt}:${keys.hash('pin', `${salt}:${pin}`)}`;
}

export function matchesPin(keys: DataKeys, pin: string, stored: string): boolean {
  const [version, salt, expected = ''] = stored.split(':');
  if (!keys.has(Number(version))) return false;
  return timingSafeEqual(Buffer.from(keys.hash('pin', `${salt}:${pin}`, Number(version))), Buffer.from(expected));
}
