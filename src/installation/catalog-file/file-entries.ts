// The shape of a catalog file. Navs and roles are read as the HTTP bodies that create them are.
import type { Type } from '@nestjs/common';
import { NAV_CATEGORIES, NAV_SLUG, type NavCategory } from '../../access/catalog/definition.js';
import { ApiError } from '../../infra/http/api-error.js';
import { field, must, Name, OneOf, Pattern, TextList } from '../../infra/http/fields.js';
import { parseInput } from '../../infra/http/parse-input.js';

export const NAME_SHAPE = 'lower-case letters, digits and underscores, beginning with a letter';

/** Something wrong with one entry. `entry` is its place in the file, such as `roles[2] (therapist)`. */
export class EntryFault extends Error {
  constructor(entry: string, problem: string) {
    super(`${entry}: ${problem}`);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const Shaped = (expectation: string, test: (value: unknown) => boolean): PropertyDecorator =>
  field({}, { optional: true }, must(expectation, test));

const isNames = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === 'string');

export class FileSections {
  @Shaped('be an object of resources by name', isRecord) resources?: Record<string, unknown>;
  @Shaped('be a list', Array.isArray) navigation?: unknown[];
  @Shaped('be a list', Array.isArray) roles?: unknown[];
  @Shaped('be a list', Array.isArray) platform_roles?: unknown[];
  @TextList({ optional: true }) public?: string[];
  @TextList({ optional: true }) every_user?: string[];
}

export class ResourceEntry {
  @TextList() actions!: string[];
  @Pattern(NAV_SLUG, NAME_SHAPE, { optional: true, nullable: true }) nav?: string | null;
  @Shaped('be a list of actions, or true for all', (value) => typeof value === 'boolean' || isNames(value))
  reserved?: string[] | boolean;
  @Name({ optional: true, max: 100 }) label?: string;
  @OneOf(NAV_CATEGORIES, { optional: true }) category?: NavCategory;
}

/** Runs one of the API's own checks, and lays its refusal at the entry. */
export function checking<T>(entry: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof ApiError ? new EntryFault(entry, error.message.replaceAll('sent here', 'used here')) : error;
  }
}

export function readEntry<T extends object>(type: Type<T>, value: unknown, entry: string): T {
  return checking(entry, () => parseInput(type, value));
}

export interface Listed<T> {
  entry: string;
  fields: T;
}

export function readList<T extends { slug: string }>(
  type: Type<T>,
  section: string,
  values: readonly unknown[],
  builtIn: readonly { slug: string }[],
): Listed<T>[] {
  const seen = new Set<string>();
  return values.map((value, index) => {
    const entry = `${section}[${index}]${isRecord(value) && typeof value.slug === 'string' ? ` (${value.slug})` : ''}`;
    const fields = readEntry(type, value, entry);
    if (builtIn.some(({ slug }) => slug === fields.slug))
      throw new EntryFault(entry, 'This slug is built in. Choose another.');
    if (seen.has(fields.slug)) throw new EntryFault(entry, 'An earlier entry has the same slug.');
    seen.add(fields.slug);
    return { entry, fields };
  });
}
