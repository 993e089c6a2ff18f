// The real server plus routes that exist only to try the decorators. The argument adds one that must stop the boot.
import 'reflect-metadata';
import { Controller, Get, Module } from '@nestjs/common';
import { Public, RequireLevel, RequireNav, RequirePermissions } from '../../../dist/access/routes/route-policy.js';
import { loadConfig } from '../../../dist/infra/config/load-config.js';
import { openDatabase } from '../../../dist/infra/database/open-database.js';
import { createServer } from '../../../dist/server.js';

const FAULTY = {
  undeclared: [],
  misspelt: [RequirePermissions('stock.raed')],
  contradictory: [RequireNav('chat'), Public()],
};

const routes = {
  nav: [RequireNav('stock_tracker')],
  level: [RequireLevel('staff_admin')],
  permissions: [RequirePermissions('stock.manage', 'booking.read')],
  routes: [Public()],
  ...(process.argv[2] && { faulty: FAULTY[process.argv[2]] }),
};

class FixtureController {}
for (const [name, decorators] of Object.entries(routes)) {
  const answer = () =>
    name === 'routes' ? { tree: app.getHttpAdapter().getInstance().printRoutes({ commonPrefix: false }) } : {};
  const descriptor = { value: { [name]: () => answer() }[name] };
  Object.defineProperty(FixtureController.prototype, name, descriptor);
  for (const decorate of [Get(name), ...decorators]) decorate(FixtureController.prototype, name, descriptor);
}
Controller('fixture')(FixtureController);

class FixtureModule {}
Module({ controllers: [FixtureController] })(FixtureModule);

const config = await loadConfig();
const app = await createServer(config, (await openDatabase(config)).connection, [FixtureModule]);
await app.listen(0, config.host);
console.log(`Listening at ${await app.getUrl()} now`);
