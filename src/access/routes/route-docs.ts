import { Injectable } from '@nestjs/common';
import { ApiBearerAuth, ApiExtension, ApiOperation } from '@nestjs/swagger';
import { type RouteAccess, RouteTable } from './route-table.js';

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

/** Writes each route's policy into the OpenAPI document. */
@Injectable()
export class RouteDocs {
  constructor({ routes }: RouteTable) {
    for (const route of routes) {
      const { access } = route;
      // An undefined summary keeps the route's own, where one left out would blank it.
      route.decorate(ApiOperation({ summary: undefined, description: inWords(access) }));
      route.decorate(ApiExtension('x-access', access));
      if (access.callers !== 'anyone') route.decorate(ApiBearerAuth());
    }
  }
}
