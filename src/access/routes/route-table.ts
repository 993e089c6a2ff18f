import { Injectable } from '@nestjs/common';
import { PATH_METADATA } from '@nestjs/common/constants.js';
import { DiscoveryService, MetadataScanner } from '@nestjs/core';
import { Catalog } from '../catalog/catalog.js';
import { policyOf, type RoutePolicy } from './route-policy.js';

/** A route's policy as OpenAPI shows it, under `x-access`. */
export interface RouteAccess {
  callers: NonNullable<RoutePolicy['callers']>;
  credential?: string;
  staff: boolean;
  navs: string[];
  level: string | null;
  permissions: string[];
  scope: string | null;
  alternatives: string[];
}

export interface Route {
  policy: RoutePolicy;
  access: RouteAccess;
  /** Adds to the handler what a decorator written above it would. */
  decorate(decorator: MethodDecorator): void;
}

function accessOf(
  catalog: Catalog,
  name: string,
  { callers, credential, requirement, alternatives = [] }: RoutePolicy,
): RouteAccess {
  if (!callers)
    throw new Error(`${name} does not say who may call it. Give it @Public(), @Authenticated() or a @Require...().`);
  if (requirement && callers !== 'signed_in') throw new Error(`${name} needs no login, yet has a @Require...().`);
  const { navs = [], level = null, permissions = [], scope = null } = requirement ?? {};
  const requiredNavs = permissions.flatMap((permission) => {
    const entry = catalog.permissions.get(permission);
    if (!entry) throw new Error(`${name} requires ${permission}, which is not in the catalog.`);
    return scope === 'all' ? [] : (entry.nav ?? []);
  });
  return {
    callers,
    credential,
    staff: !!requirement,
    navs: [...new Set([...navs, ...requiredNavs])],
    level,
    permissions: [...permissions],
    scope,
    alternatives: alternatives.map(({ words }) => words),
  };
}

/** Every route with its policy. It stops the boot if one is undeclared, so that none is open by being forgotten. */
@Injectable()
export class RouteTable {
  readonly routes: Route[] = [];

  constructor(discovery: DiscoveryService, scanner: MetadataScanner, catalog: Catalog) {
    for (const { metatype } of discovery.getControllers()) {
      if (!metatype) continue;
      const prototype = metatype.prototype as Record<string, object>;
      for (const method of scanner.getAllMethodNames(prototype)) {
        const handler = prototype[method];
        if (!handler || !Reflect.hasMetadata(PATH_METADATA, handler)) continue;
        const policy = policyOf(metatype, handler);
        this.routes.push({
          policy,
          access: accessOf(catalog, `${metatype.name}.${method}`, policy),
          decorate: (decorator) => void decorator(prototype, method, { value: handler }),
        });
      }
    }
  }
}
