import { LRUCache } from 'lru-cache';
import { intern } from '../infra/text/intern.js';
import { fromCode, type Permit, type Scope, toCodes } from './catalog/permit.js';

/** The same permissions in two forms, both sorted. */
export interface PermissionSet {
  scopes: ReadonlyMap<string, Scope>;
  codes: string[];
}

const known = new LRUCache<string, PermissionSet>({ max: 2000 });

/** One set serves all who hold the same. It is made from the codes alone, so it says nothing of any hotel or person. */
export function permissionSetOf(permits: Iterable<Permit>): PermissionSet {
  const codes = toCodes(permits);
  const key = codes.join();
  let set = known.get(key);
  if (!set) {
    const shared = codes.map(intern);
    const named = shared.map(fromCode).map(({ name, scope }) => [intern(name), intern(scope) as Scope] as const);
    set = { scopes: new Map(named), codes: shared };
    Object.freeze(shared);
    known.set(key, set);
  }
  return set;
}
