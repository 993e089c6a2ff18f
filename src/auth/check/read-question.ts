import type { Catalog } from '../../access/catalog/catalog.js';
import { LEVELS } from '../../access/catalog/levels.js';
import { covers, type Permit } from '../../access/catalog/permit.js';
import type { RoutePolicy } from '../../access/routes/route-policy.js';
import { invalidField } from '../../infra/http/api-error.js';

const REPEATABLE = ['nav', 'permission', 'level'];
const SINGLE = ['hotel', 'staff'];

export interface Question {
  /** That of a route with the same decorators. */
  policy: RoutePolicy;
  /** Those asked for at a wider scope than a route takes. */
  wider: Permit[];
}

type Query = Record<string, string | string[]>;

const listOf = (value: string | string[] = []): string[] => (typeof value === 'string' ? [value] : value);

/** What is misspelt or left empty must not pass for a question that asks less. */
function assertWellFormed(query: Query): void {
  for (const [given, value] of Object.entries(query)) {
    const name = given.slice(0, 100);
    if (!REPEATABLE.includes(name) && !SINGLE.includes(name)) {
      throw invalidField(name, `"${name}" is not one of the parameters ${[...REPEATABLE, ...SINGLE].join(', ')}.`);
    }
    if (Array.isArray(value) && SINGLE.includes(name)) throw invalidField(name, `${name} may be given only once.`);
    if (listOf(value).some((each) => each.trim() === '')) throw invalidField(name, `${name} must not be empty.`);
  }
  if (![undefined, 'true', 'false'].includes(query.staff as string)) {
    throw invalidField('staff', 'staff must be true or false.');
  }
}

/** Reads the query of `GET /auth/check`, or throws a 400. */
export function readQuestion(catalog: Catalog, query: Query): Question {
  assertWellFormed(query);
  const [navs, levels] = [listOf(query.nav), listOf(query.level)];
  if (levels.some((given) => !LEVELS.some((level) => level === given))) {
    throw invalidField('level', `level must be one of ${LEVELS.join(', ')}.`);
  }
  const permits = listOf(query.permission).map((text) => catalog.askedAbout(text));
  const namesRights = navs.length + levels.length + permits.length > 0;
  if (query.staff === 'false') {
    if (!namesRights && query.hotel === undefined) return { policy: { openToLimitedLogins: true }, wider: [] };
    throw invalidField('staff', 'staff=false asks only for a login, so no other parameter can go with it.');
  }
  const requirement = {
    navs,
    level: LEVELS.findLast((level) => levels.includes(level)),
    permissions: permits.map(({ name }) => name),
  };
  return {
    // Who works here is no more than `/me` tells any login.
    policy: { requirement, openToLimitedLogins: !namesRights },
    wider: permits.filter(({ scope }) => !covers('own', scope)),
  };
}
