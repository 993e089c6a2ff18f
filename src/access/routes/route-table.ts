import { Injectable, UseInterceptors, type OnModuleInit } from '@nestjs/common';
import { PATH_METADATA } from '@nestjs/common/constants.js';
import { DiscoveryService, MetadataScanner } from '@nestjs/core';
import { ApiBearerAuth, ApiExtension, ApiOperation } from '@nestjs/swagger';
import { Catalog } from '../catalog/catalog.js';
import { policyOf, type RoutePolicy } from './route-policy.js';
import { TransactionInterceptor } from './transaction.interceptor.js';

/** A route's policy as OpenAPI shows it, under `x-access`. */
interface RouteAccess {
  callers: NonNullable<RoutePolicy['callers']>;
  credential?: string;
  staff: boolean;
  navs: string[];
  level: string | null;
  permissions: string[];
  scope: string | null;
  alternatives: string[];
}

interface Route {
  name: string;
  prototype: object;
  method: string;
  policy: RoutePolicy;
}

function inWords({ callers, credential, staff, navs, level, permissions, scope, alternatives }: RouteAccess): string {
  if (callers === 'anyone') return 'Open to anyone.';
  if (callers === 'own_credential') return `Needs ${credential}.`;
  const needs = [
    ...navs.map((slug) => `the nav \`${slug}\``),
    ...(level ? [`the level \`${level}\``] : []),
    ...permissions.map((name) => `the permission \`${name}${scope ? `.${scope}` : ''}\``),
  ];
  const ways = [needs.join(' and ') || (staff ? 'an active staff profile' : 'a login'), ...alternatives];
  return `Needs ${ways.join(', or else ')}.`;
}

/** Every route with its policy. It stops the boot if one is undeclared, so that none is open by being forgotten. */
@Injectable()
export class RouteTable implements OnModuleInit {
  constructor(
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
    private readonly catalog: Catalog,
    transactions: TransactionInterceptor,
  ) {
    // Set route by route, before the router is built: a global interceptor would slow the routes that need none.
    for (const { prototype, method, policy } of this.routes()) {
      const descriptor = Object.getOwnPropertyDescriptor(prototype, method);
      if (descriptor && policy.callers === 'signed_in' && !policy.opensOwnTransactions)
        UseInterceptors(transactions)(prototype, method, descriptor);
    }
  }

  onModuleInit(): void {
    for (const route of this.routes()) this.document(route, this.accessOf(route));
  }

  private *routes(): Generator<Route> {
    for (const { metatype } of this.discovery.getControllers()) {
      if (!metatype) continue;
      const prototype = metatype.prototype as Record<string, object>;
      for (const method of this.scanner.getAllMethodNames(prototype)) {
        const handler = prototype[method];
        if (!handler || !Reflect.hasMetadata(PATH_METADATA, handler)) continue;
        yield { name: `${metatype.name}.${method}`, prototype, method, policy: policyOf(metatype, handler) };
      }
    }
  }

  private accessOf({ name, policy: { callers, credential, requirement, alternatives = [] } }: Route): RouteAccess {
    if (!callers)
      throw new Error(`${name} does not say who may call it. Give it @Public(), @Authenticated() or a @Require...().`);
    if (requirement && callers !== 'signed_in') throw new Error(`${name} needs no login, yet has a @Require...().`);
    const { navs = [], level = null, permissions = [], scope = null } = requirement ?? {};
    const requiredNavs = permissions.flatMap((permission) => {
      const entry = this.catalog.permissions.get(permission);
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

  private document({ prototype, method }: Route, access: RouteAccess): void {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, method);
    if (!descriptor) return;
    const summary = (
      Reflect.getMetadata('swagger/apiOperation', descriptor.value as object) as { summary?: string } | undefined
    )?.summary;
    ApiOperation({ summary, description: inWords(access) })(prototype, method, descriptor);
    ApiExtension('x-access', access)(prototype, method, descriptor);
    if (access.callers !== 'anyone') ApiBearerAuth()(prototype, method, descriptor);
  }
}
