import { Injectable } from '@nestjs/common';
import { commandLineActor } from '../access/actor.js';
import { Catalog } from '../access/catalog/catalog.js';
import { AuditService, userTarget } from '../audit/audit.service.js';
import { DefaultsService } from '../hotels/defaults.service.js';
import { Config } from '../infra/config/config.js';
import { OperatorError } from '../infra/config/operator-error.js';
import { Database } from '../infra/database/database.js';
import { AccountsService, FIRST_SUPERUSER } from '../users/accounts.service.js';
import { LoginNamesService } from '../users/login-names.service.js';
import { generatePassword, PasswordHasher } from '../users/password-hasher.js';
import type { Login } from './login.js';

@Injectable()
export class InstallationService {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly catalog: Catalog,
    private readonly defaults: DefaultsService,
    private readonly accounts: AccountsService,
    private readonly names: LoginNamesService,
    private readonly hasher: PasswordHasher,
    private readonly audit: AuditService,
  ) {}

  /** What no migration can do for the data of an older release. */
  async bringUpToDate(): Promise<void> {
    await this.defaults.giveToAll();
    await this.names.catchUp();
  }

  /** Readies the database for serving. Returns the first superuser's login if it was created just now. */
  async prepare(): Promise<Login | null> {
    await this.bringUpToDate();
    return this.db.outsideHotels(async () => {
      await this.db.lockWhenFree('installation', 0);
      // An import may have brought superusers of its own, which is no reason to go without the promised one.
      const isTaken = (await this.accounts.findByName(FIRST_SUPERUSER)) !== null;
      if (!isTaken) return this.createSuperuser();
      if (await this.db.client.user.findFirst({ where: { isSuperuser: true } })) return null;
      throw new OperatorError(
        `There is no superuser, and the name "${FIRST_SUPERUSER}" is taken: run keyrack admin reset-password --superuser USERNAME.`,
      );
    });
  }

  private async createSuperuser(): Promise<Login> {
    const { adminPassword } = this.config;
    const password = adminPassword ?? generatePassword();
    const passwordHash = await this.hasher.hash(password);
    const person = await this.accounts.create({ username: FIRST_SUPERUSER, passwordHash, isSuperuser: true });
    this.audit.record(commandLineActor(this.catalog, null), {
      action: 'user.create',
      target: userTarget(person),
      after: { is_superuser: true },
    });
    return {
      username: FIRST_SUPERUSER,
      password: adminPassword ? null : password,
      hotelSlug: null,
      description: 'Superuser',
    };
  }
}
