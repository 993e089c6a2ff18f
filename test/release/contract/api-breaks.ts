import { LOWER_LIMITS, UPPER_LIMITS } from './describe-api.js';

/** An input may come to take more, and an output to promise more. */
type Direction = 'input' | 'output';

/** What a program written against `released` would trip over in `current`. Both come from `describeApi`. */
export function apiBreaks(released: any, current: any): string[] {
  const shapes = new ShapeComparison(released.types, current.types);
  const ids = Object.values<any>(released.routes).map((route) => route.id);
  const isUnique = (id: string) => ids.indexOf(id) === ids.lastIndexOf(id);

  function routeBreaks(at: string, was: any, now: any): string[] {
    const content = (where: string, direction: Direction, before: object, after: object) =>
      eachKept(where, before, after, (place, a, b) => shapes.breaks(place, direction, a, b));
    return [
      ...when(was.id && was.id !== now.id && isUnique(was.id), `${at} lost its operation id ${was.id}`),
      ...shapes.breaks(at, 'input', was.parameters, now.parameters, ' '),
      ...when(now.needsBody && !was.needsBody, `${at} body is newly required`),
      ...content(`${at} body `, 'input', was.body, now.body),
      ...eachKept(`${at} response `, was.responses, now.responses, (place, a, b) =>
        content(`${place} `, 'output', a, b),
      ),
    ];
  }

  const breaks = [
    ...eachKept('', released.routes, current.routes, routeBreaks),
    ...eachKept('type ', released.types, current.types),
    ...shapes.namedTypeBreaks(),
  ];
  return [...new Set(breaks)];
}

export const when = (condition: unknown, message: string) => (condition ? [message] : []);

/** Reports each key that is gone, and compares those that are left. */
export function eachKept(
  prefix: string,
  was: Record<string, any> = {},
  now: Record<string, any> = {},
  compare: (at: string, was: any, now: any) => string[] = () => [],
): string[] {
  return Object.keys(was).flatMap((key) =>
    Object.hasOwn(now, key) ? compare(prefix + key, was[key], now[key]) : [`${prefix}${key} is gone`],
  );
}

class ShapeComparison {
  /** Each named type is compared once in each direction that the release used it in. */
  private readonly used = new Map<string, { name: string; direction: Direction }>();
  /** Pairs under comparison, so that a type which contains itself comes to an end. */
  private readonly open = new Set<string>();

  constructor(
    private readonly releasedTypes: any,
    private readonly currentTypes: any,
  ) {}

  namedTypeBreaks(): string[] {
    const breaks = [];
    // The loop also visits what it adds to the map.
    for (const { name, direction } of this.used.values()) {
      const now = this.currentTypes[name];
      if (now) breaks.push(...this.breaks(name, direction, this.releasedTypes[name], now));
    }
    return breaks;
  }

  breaks(at: string, direction: Direction, was: any, now: any, separator = '.'): string[] {
    if (was.ref) this.used.set(`${direction} ${was.ref}`, { name: was.ref, direction });
    if (was.ref && was.ref === now.ref) return nullBreaks(at, direction, was, now);
    if (was.ref || now.ref) return this.resolvedBreaks(at, direction, was, now);
    if (was.anyOf || now.anyOf) {
      return [...nullBreaks(at, direction, was, now), ...this.choiceBreaks(at, direction, was, now)];
    }

    const [narrow, wide] = direction === 'input' ? [was.type, now.type] : [now.type, was.type];
    if (wide && narrow !== wide && !(narrow === 'integer' && wide === 'number')) {
      return [`${at} changed from ${was.type ?? 'anything'} to ${now.type ?? 'anything'}`];
    }
    const inner = (key: string, suffix: string) =>
      was[key] || now[key] ? this.breaks(at + suffix, direction, was[key] ?? {}, now[key] ?? {}) : [];
    return [
      ...nullBreaks(at, direction, was, now),
      ...(direction === 'input' ? inputBreaks : outputBreaks)(at, was, now, separator),
      ...inner('items', '[]'),
      ...inner('values', '.*'),
      ...eachKept(at + separator, was.properties, now.properties, (place, a, b) => this.breaks(place, direction, a, b)),
    ];
  }

  private resolvedBreaks(at: string, direction: Direction, was: any, now: any): string[] {
    const pair = JSON.stringify([direction, was, now]);
    if (this.open.has(pair)) return [];
    const resolve = ({ ref, ...shape }: any, types: any) => ({ ...types[ref], ...shape });
    this.open.add(pair);
    const breaks = this.breaks(at, direction, resolve(was, this.releasedTypes), resolve(now, this.currentTypes));
    this.open.delete(pair);
    return breaks;
  }

  private choiceBreaks(at: string, direction: Direction, was: any, now: any): string[] {
    const [before, after] = [was, now].map((shape) => shape.anyOf ?? [{ ...shape, nullable: undefined }]);
    const fits = (a: any, b: any) => this.breaks(at, direction, a, b).length === 0;
    return direction === 'input'
      ? when(!before.every((a: any) => after.some((b: any) => fits(a, b))), `${at} no longer takes one of its forms`)
      : when(!after.every((b: any) => before.some((a: any) => fits(a, b))), `${at} may come in a new form`);
  }
}

function nullBreaks(at: string, direction: Direction, was: any, now: any): string[] {
  const takesNull = (shape: any) => shape.nullable || !(shape.type || shape.ref || shape.anyOf || shape.enum);
  return direction === 'input'
    ? when(was.nullable && !takesNull(now), `${at} no longer takes null`)
    : when(now.nullable && !takesNull(was), `${at} may now be null`);
}

const missingFrom = (list: unknown[] = [], wanted: unknown[] = []) => wanted.filter((each) => !list.includes(each));

function inputBreaks(at: string, was: any, now: any, separator: string): string[] {
  const narrowed = [
    ...LOWER_LIMITS.filter((limit) => now[limit] > (was[limit] ?? -Infinity)),
    ...UPPER_LIMITS.filter((limit) => now[limit] < (was[limit] ?? Infinity)),
    ...['pattern', 'format'].filter((rule) => now[rule] && now[rule] !== was[rule]),
    ...when(now.enum && !was.enum, 'enum'),
  ];
  return [
    ...missingFrom(was.required, now.required).map((name) => `${at}${separator}${name} is newly required`),
    ...(now.enum ? missingFrom(now.enum, was.enum) : []).map((value) => `${at} no longer takes ${value}`),
    ...narrowed.map((rule) => `${at} is narrowed by its ${rule}`),
  ];
}

function outputBreaks(at: string, was: any, now: any, separator: string): string[] {
  const optional = missingFrom(now.required, was.required).filter((name: any) => now.properties?.[name]);
  return [
    ...optional.map((name) => `${at}${separator}${name} may now be left out`),
    ...when(was.format && was.format !== now.format, `${at} is no longer a ${was.format}`),
  ];
}
