import { Transform } from 'class-transformer';
import { field, must, type FieldOptions } from '../../infra/http/fields.js';

// What a numeric(14, 4) column holds. PostgreSQL would round anything finer without a word.
const UNSIGNED = /^\d{1,10}(\.\d{1,4}0{0,20})?$/;
const SIGNED = /^-?\d{1,10}(\.\d{1,4}0{0,20})?$/;

/** An exact decimal, sent as a JSON number or as text, and handed on as text. */
export function Amount({ signed = false, ...options }: FieldOptions & { signed?: boolean } = {}): PropertyDecorator {
  const shape = signed ? SIGNED : UNSIGNED;
  return field(
    { oneOf: [{ type: 'string', pattern: shape.source }, { type: 'number' }] },
    options,
    Transform(({ value }: { value: unknown }) => (typeof value === 'number' ? String(value) : value)),
    must(
      `be a number${signed ? '' : ', not negative,'} with at most 10 digits before the point and 4 after it`,
      (value) => typeof value === 'string' && shape.test(value),
    ),
  );
}
