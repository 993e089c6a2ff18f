import { CeremoniesService } from './ceremonies.service.js';
import { OwnPasskeysController } from './own-passkeys.controller.js';
import { OwnPasskeysService } from './own-passkeys.service.js';
import { PasskeyLoginController } from './passkey-login.controller.js';
import { PasskeyLoginService } from './passkey-login.service.js';
import { PasskeysAdminController } from './passkeys-admin.controller.js';

export const PASSKEY_CONTROLLERS = [OwnPasskeysController, PasskeyLoginController, PasskeysAdminController];

export const PASSKEY_SERVICES = [CeremoniesService, OwnPasskeysService, PasskeyLoginService];
