import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE } from '@nestjs/core';
import { AccessModule } from './access/access.module.js';
import { ApiKeysModule } from './api-keys/api-keys.module.js';
import { AuditModule } from './audit/audit.module.js';
import { AuditTrailModule } from './audit/trail/audit-trail.module.js';
import { AuthModule } from './auth/auth.module.js';
import { AccessGuard } from './auth/guard/access.guard.js';
import { AuthzenModule } from './authzen/authzen.module.js';
import { CatalogFileModule } from './catalog-file/catalog-file.module.js';
import { Config } from './config/config.js';
import { DashboardModule } from './dashboard/dashboard.module.js';
import { Connection } from './database/connection.js';
import { DatabaseModule } from './database/database.module.js';
import { DjangoModule } from './django/django.module.js';
import { HealthModule } from './health/health.module.js';
import { HotelsModule } from './hotels/hotels.module.js';
import { SettingsModule } from './hotels/settings/settings.module.js';
import { ErrorFilter } from './http/error.filter.js';
import { Log } from './http/logger.js';
import { InputPipe } from './http/parse-input.js';
import { StrayInputGuard } from './http/stray-input.guard.js';
import { InsightModule } from './insight/insight.module.js';
import { InstallationModule } from './installation/installation.module.js';
import { MetricsModule } from './metrics/metrics.module.js';
import { NavigationModule } from './navigation/navigation.module.js';
import { OperationsModule } from './operations/operations.module.js';
import { PermissionsModule } from './permissions/permissions.module.js';
import { PlatformModule } from './platform/platform.module.js';
import { RegistrationModule } from './registration/registration.module.js';
import { SignInModule } from './sign-in/sign-in.module.js';
import { StaffFilesModule } from './staff-files/staff-files.module.js';
import { StaffModule } from './staff/staff.module.js';

@Module({
  imports: [
    DatabaseModule,
    CatalogFileModule,
    AccessModule,
    AuditModule,
    AuthModule,
    HotelsModule,
    NavigationModule,
    PermissionsModule,
    StaffModule,
    InstallationModule,
    HealthModule,
    ApiKeysModule,
    AuditTrailModule,
    AuthzenModule,
    DashboardModule,
    DjangoModule,
    InsightModule,
    MetricsModule,
    OperationsModule,
    PlatformModule,
    RegistrationModule,
    SignInModule,
    StaffFilesModule,
    SettingsModule,
  ],
  providers: [
    { provide: APP_GUARD, useExisting: AccessGuard },
    { provide: APP_GUARD, useClass: StrayInputGuard },
    { provide: APP_PIPE, useClass: InputPipe },
    { provide: APP_FILTER, useClass: ErrorFilter },
  ],
})
export class AppModule {
  static with(config: Config, connection: Connection, log: Log): DynamicModule {
    const providers = [
      { provide: Config, useValue: config },
      { provide: Connection, useValue: connection },
      { provide: Log, useValue: log },
    ];
    return { module: AppModule, global: true, providers, exports: providers };
  }
}
