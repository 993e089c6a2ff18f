import type { ArgumentMetadata, PipeTransform, Type } from '@nestjs/common';
import { plainToInstance } from 'class-transformer';
import { validateSync, type ValidationError } from 'class-validator';
import { ApiError } from './api-error.js';

const MOST_FIELDS_REPORTED = 50;

/** Most lists are asked for with no filter, and class-validator searches every class's rules on each call. */
const acceptEmpty = new WeakSet<Type>();

function* faultsOf(errors: ValidationError[], prefix = ''): Generator<[string, string[]]> {
  for (const { property, constraints, children } of errors) {
    const path = prefix + property.slice(0, 100);
    if (constraints?.whitelistValidation) yield [path, [`${path} is not a field that can be sent here.`]];
    else if (constraints) yield [path, Object.values(constraints).map((message) => `${message}.`)];
    else yield* faultsOf(children ?? [], `${path}.`);
  }
}

/** Checks plain data against a class of field decorators, and throws a 400 that names every bad field. */
export function parseInput<T extends object>(
  type: Type<T>,
  value: unknown,
  unknownKeys: 'refuse' | 'ignore' = 'refuse',
): T {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new ApiError(400, 'validation_error', 'A JSON object was expected.');
  }
  const isEmpty = Object.keys(value).length === 0;
  if (isEmpty && acceptEmpty.has(type)) return new type();
  const input = plainToInstance(type, value);
  const errors = validateSync(input, {
    whitelist: true,
    forbidNonWhitelisted: unknownKeys === 'refuse',
    forbidUnknownValues: false,
    stopAtFirstError: true,
  });
  if (errors.length === 0) {
    if (isEmpty) acceptEmpty.add(type);
    return input;
  }
  const faults = [...faultsOf(errors)].slice(0, MOST_FIELDS_REPORTED);
  throw new ApiError(
    400,
    'validation_error',
    faults.flatMap(([, messages]) => messages).join(' '),
    Object.fromEntries(faults),
  );
}

/** Parses each `@Body()` and `@Query()` that is typed with a class. One typed `unknown` or `Buffer` passes as it is. */
export class InputPipe implements PipeTransform {
  transform(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    if (!metatype || metatype === Object || metatype === (Buffer as unknown)) return value;
    if (type === 'body') return parseInput(metatype as Type<object>, value === undefined ? {} : value);
    if (type === 'query') return parseInput(metatype as Type<object>, queryValues(value), 'ignore');
    return value;
  }
}

/** A filter left empty in a form is no filter. */
export function queryValues(query: unknown): object {
  return Object.fromEntries(Object.entries(query as object).filter(([, value]) => value !== ''));
}
