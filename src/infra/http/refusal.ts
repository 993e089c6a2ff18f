// The catalog of refusals. Each is defined beside its rule, and OpenAPI and docs/api.md list what is defined.
import { ApiError, type FieldMessages, forbidden, type Refusal } from './api-error.js';

/** A module or a permission. `label` is null where the caller may not learn it. */
export interface NamedRight {
  kind: 'nav' | 'permission';
  name: string;
  label: string | null;
}

interface ParamTypes {
  string: string;
  strings: string[];
  integer: number;

  time: string;
  right: NamedRight;
  /** A right that is always a module. */
  nav: NamedRight;
  refusal: Refusal;
}

export type ParamType = keyof ParamTypes;
type Declared = Record<string, ParamType>;
type Values<Params extends Declared> = { [Name in keyof Params]: ParamTypes[Params[Name]] };

interface Definition<Params extends Declared> {
  /** Programs rely on it, so it never changes. */
  code: string;
  /** Answers with this status, and with `code` as the `error_code` too. */
  status?: number;
  /** Makes the error, where `error_code` is a coarser one. With neither, it is 403 `permission_denied`. */
  error?: (detail: string) => ApiError;
  /** The caller sees them, so they hold nothing that the sentence withholds. */
  params?: Params;
  sentence: (params: Values<Params>) => string;
}

type Arguments<Params extends Declared> = [keyof Params] extends [never] ? [] : [params: Values<Params>];

interface Refuse<Params extends Declared> {
  /** The error to throw. */
  (...params: Arguments<Params>): ApiError;
  /** The refusal alone, for an answer that only reports it. */
  refusal: (...params: Arguments<Params>) => Refusal;
}

export interface CatalogedRefusal {
  code: string;
  status: number;
  errorCode: string;
  params: Declared;
  error: (detail: string) => ApiError;
  sentence: (params: never) => string;
}

const catalog = new Map<string, CatalogedRefusal>();

/** Adds a refusal to the catalog, and returns the function that makes its error. */
export function defineRefusal<Params extends Declared = Record<never, ParamType>>(
  definition: Definition<Params>,
): Refuse<Params> {
  const { code, status, params = {}, sentence } = definition;
  if (catalog.has(code)) throw new Error(`The refusal ${code} is defined twice.`);
  const error =
    status === undefined
      ? (definition.error ?? forbidden)
      : (detail: string): ApiError => new ApiError(status, code, detail);
  const sample = error('');
  catalog.set(code, { code, status: sample.status, errorCode: sample.code, params, error, sentence });

  const refusal = (...given: Arguments<Params>): Refusal => {
    const values = (given[0] ?? {}) as Values<Params>;
    return { code, params: values, detail: sentence(values) };
  };
  return Object.assign((...given: Arguments<Params>) => errorFor(refusal(...given)), { refusal });
}

function entryOf({ code }: Refusal): CatalogedRefusal {
  const entry = catalog.get(code);
  if (!entry) throw new Error(`The refusal ${code} is not defined.`);
  return entry;
}

export function errorCodeOf(refusal: Refusal): string {
  return entryOf(refusal).errorCode;
}

export function errorFor(refusal: Refusal, fields?: FieldMessages): ApiError {
  return Object.assign(entryOf(refusal).error(refusal.detail), { refusal }, fields && { fields });
}

export function catalogedRefusals(): CatalogedRefusal[] {
  return [...catalog.values()].sort((a, b) => (a.code < b.code ? -1 : 1));
}

const other = defineRefusal({ code: 'other', params: { detail: 'string' }, sentence: ({ detail }) => detail });

/** What a check would refuse with, or null if it passes. */
export function catchRefusal(check: () => unknown): Refusal | null {
  try {
    check();
    return null;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return error.refusal ?? other.refusal({ detail: error.message });
  }
}

type RefusalField<Name extends string> = Record<Name, string | null> & Partial<Record<`${Name}_info`, Refusal>>;

/** A response's field with the sentence, and beside it `<name>_info` if there is a refusal. */
export function refusalField<Name extends string>(name: Name, refusal: Refusal | null): RefusalField<Name> {
  return { [name]: refusal?.detail ?? null, ...(refusal && { [`${name}_info`]: refusal }) } as RefusalField<Name>;
}

export interface RefusalFields<Action extends string> {
  refusals: Record<Action, string | null>;
  refusals_info: Record<string, Refusal>;
}

/** The same for a row that has several actions. */
export function refusalFields<Action extends string>(byAction: Record<Action, Refusal | null>): RefusalFields<Action> {
  const fields = { refusals: {}, refusals_info: {} } as RefusalFields<Action>;
  for (const action of Object.keys(byAction) as Action[]) addRefusal(fields, action, byAction[action]);
  return fields;
}

/** For an action that is judged after its row was presented. A row that shows no refusals gets none. */
export function addRefusal<Action extends string>(
  row: { refusals?: Partial<Record<Action, string | null>>; refusals_info?: Record<string, Refusal> },
  action: Action,
  refusal: Refusal | null,
): void {
  if (row.refusals) row.refusals[action] = refusal?.detail ?? null;
  if (row.refusals_info && refusal) row.refusals_info[action] = refusal;
}
