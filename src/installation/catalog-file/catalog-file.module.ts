import { Global, Module } from '@nestjs/common';
import { Catalog } from '../../access/catalog/catalog.js';
import { Config } from '../../infra/config/config.js';
import { loadCatalog } from './load-catalog.js';

/** It reads navs and roles as their features do, so it stands above them and hands the catalog down. */
@Global()
@Module({
  providers: [
    { provide: Catalog, useFactory: (config: Config): Catalog => loadCatalog(config.catalogFile), inject: [Config] },
  ],
  exports: [Catalog],
})
export class CatalogFileModule {}
