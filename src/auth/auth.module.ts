import { Module } from '@nestjs/common';
import { PassportModule } from '@nestjs/passport';
import { RegisteredOrigins } from '../infra/http/cors.js';
import { MailModule } from '../infra/mail/mail.module.js';
import { OutboundModule } from '../infra/outbound/outbound.module.js';
import { UsersModule } from '../users/users.module.js';
import { AdmissionService } from './admission.service.js';
import { AttemptsService } from './attempts.service.js';
import { CheckController } from './check/check.controller.js';
import { AccessGuard } from './guard/access.guard.js';
import { CallerService } from './guard/caller.service.js';
import { AccessStreamsService } from './live/access-streams.service.js';
import { EventsController } from './live/events.controller.js';
import { PASSKEY_CONTROLLERS, PASSKEY_SERVICES } from './methods/passkey/parts.js';
import { PasswordChangeService } from './methods/password/password-change.service.js';
import { PasswordCheckService } from './methods/password/password-check.service.js';
import { PasswordLoginService } from './methods/password/password-login.service.js';
import { PasswordController } from './methods/password/password.controller.js';
import { PinLoginController } from './methods/pin/pin-login.controller.js';
import { PinLoginService } from './methods/pin/pin-login.service.js';
import { PinsController } from './methods/pin/pins.controller.js';
import { PinsService } from './methods/pin/pins.service.js';
import { TerminalsController } from './methods/pin/terminals.controller.js';
import { TerminalsService } from './methods/pin/terminals.service.js';
import { FlowStore } from './methods/sso/flow/flow-store.js';
import { SSO_CONTROLLERS, SSO_SERVICES } from './methods/sso/parts.js';
import { TotpAdminController } from './methods/totp/totp-admin.controller.js';
import { TotpController } from './methods/totp/totp.controller.js';
import { TotpService } from './methods/totp/totp.service.js';
import { AppAdmissionService } from './oauth/app-admission.service.js';
import { AppDirectory } from './oauth/apps/app-directory.js';
import { AppsController } from './oauth/apps/apps.controller.js';
import { AppsService } from './oauth/apps/apps.service.js';
import { AuthorizeService } from './oauth/authorize.service.js';
import { GrantTokens } from './oauth/grant-tokens.js';
import { OAuthController } from './oauth/oauth.controller.js';
import { TokenService } from './oauth/token.service.js';
import { LockoutService } from './policy/lockout.service.js';
import { PlatformPolicyService } from './policy/platform-policy.service.js';
import { PolicyController } from './policy/policy.controller.js';
import { StrengthService } from './policy/strength.service.js';
import { MeController } from './profile/me.controller.js';
import { ProfileService } from './profile/profile.service.js';
import { AdminResetsService } from './recovery/admin-resets.service.js';
import { EmailConfirmationService } from './recovery/email-confirmation.service.js';
import { MailLinksService } from './recovery/mail-links.service.js';
import { PasswordResetService } from './recovery/password-reset.service.js';
import { RecoveryController } from './recovery/recovery.controller.js';
import { IdleService } from './sessions/idle.service.js';
import { SessionCheckService } from './sessions/session-check.service.js';
import { SessionStore } from './sessions/session-store.js';
import { SessionsController } from './sessions/sessions.controller.js';
import { SessionsService } from './sessions/sessions.service.js';
import { SightingsService } from './sessions/sightings.service.js';
import { SweeperService } from './sessions/sweeper.service.js';
import { ThrottleService } from './throttle/throttle.service.js';
import { JwtStrategy } from './tokens/jwt.strategy.js';
import { TokenIssuer } from './tokens/token-issuer.js';
import { TokenVerifier } from './tokens/token-verifier.js';

const SHARED = [AccessGuard, SessionStore, ThrottleService];

@Module({
  imports: [PassportModule.register({ session: false }), MailModule, OutboundModule, UsersModule],
  controllers: [
    AppsController,
    CheckController,
    EventsController,
    MeController,
    OAuthController,
    ...PASSKEY_CONTROLLERS,
    PasswordController,
    PinLoginController,
    PinsController,
    PolicyController,
    RecoveryController,
    SessionsController,
    ...SSO_CONTROLLERS,
    TerminalsController,
    TotpAdminController,
    TotpController,
  ],
  providers: [
    ...SHARED,
    AccessStreamsService,
    AdmissionService,
    AttemptsService,
    CallerService,
    SessionsService,
    SightingsService,
    JwtStrategy,
    ProfileService,
    SessionCheckService,
    SweeperService,
    TokenIssuer,
    TokenVerifier,
    // Ways of signing in.
    ...PASSKEY_SERVICES,
    PasswordChangeService,
    PasswordCheckService,
    PasswordLoginService,
    PinLoginService,
    PinsService,
    ...SSO_SERVICES,
    TerminalsService,
    TotpService,
    // The sign-in policy.
    IdleService,
    LockoutService,
    PlatformPolicyService,
    StrengthService,
    // Taking a login to an app.
    AppAdmissionService,
    AppDirectory,
    { provide: RegisteredOrigins, useExisting: AppDirectory },
    AppsService,
    AuthorizeService,
    GrantTokens,
    TokenService,
    // Getting back in.
    AdminResetsService,
    EmailConfirmationService,
    MailLinksService,
    PasswordResetService,
  ],
  exports: [...SHARED, FlowStore, UsersModule],
})
export class AuthModule {}
