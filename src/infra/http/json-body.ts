import { ApiError, invalidField } from './api-error.js';

export const MAX_JSON_BYTES = 1024 * 1024;
const MAX_DEPTH = 32;
const UNSTORABLE = /\0|\p{Surrogate}/u;
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** PostgreSQL cannot store NUL, and a lone surrogate would silently turn into another character. */
export function assertStorable(value: unknown, field = 'body', depth = 1): void {
  if (typeof value === 'string' && UNSTORABLE.test(value)) {
    throw invalidField(field, `${field} holds a NUL or half of a Unicode surrogate pair.`);
  }
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_DEPTH) throw new ApiError(400, 'too_deep', `The JSON has more than ${MAX_DEPTH} levels of nesting.`);
  if (Array.isArray(value)) {
    for (const item of value) assertStorable(item, field, depth + 1);
    return;
  }
  for (const [key, item] of Object.entries(value)) {
    assertStorable(key, 'A field name');
    // class-transformer drops these silently, or tries to call them.
    if (key in Object.prototype) throw invalidField(key, `${key} is not a field that can be sent here.`);
    assertStorable(item, depth === 1 ? key.slice(0, 100) : field, depth + 1);
  }
}

export function parseJsonBody(bytes: Buffer): unknown {
  if (bytes.length === 0) return undefined;
  let body: unknown;
  try {
    body = JSON.parse(utf8.decode(bytes));
  } catch {
    throw new ApiError(400, 'invalid_json', 'The body is not valid JSON in UTF-8.');
  }
  assertStorable(body);
  return body;
}
