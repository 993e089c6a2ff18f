import { Module } from '@nestjs/common';
import { PassportModule } from '@nestjs/passport';
import { AccountsService } from './accounts/accounts.service.js';
import { PasswordCheckService } from './accounts/password-check.service.js';
import { PasswordHasher } from './accounts/password-hasher.js';
import { AuthController } from './auth.controller.js';
import { AccessGuard } from './guard/access.guard.js';
import { CallerService } from './guard/caller.service.js';
import { LoginService } from './login.service.js';
import { MeController } from './profile/me.controller.js';
import { ProfileService } from './profile/profile.service.js';
import { SecondFactorController } from './second-factor/second-factor.controller.js';
import { SecondFactorService } from './second-factor/second-factor.service.js';
import { SessionCheckService } from './sessions/session-check.service.js';
import { SessionsService } from './sessions/sessions.service.js';
import { SweeperService } from './sessions/sweeper.service.js';
import { ThrottleService } from './throttle/throttle.service.js';
import { JwtStrategy } from './tokens/jwt.strategy.js';
import { TokenIssuer } from './tokens/token-issuer.js';
import { TokenVerifier } from './tokens/token-verifier.js';

const SHARED = [AccessGuard, AccountsService, PasswordCheckService, PasswordHasher, SessionsService, ThrottleService];

@Module({
  imports: [PassportModule.register({ session: false })],
  controllers: [AuthController, MeController, SecondFactorController],
  providers: [
    ...SHARED,
    CallerService,
    JwtStrategy,
    LoginService,
    ProfileService,
    SecondFactorService,
    SessionCheckService,
    SweeperService,
    TokenIssuer,
    TokenVerifier,
  ],
  exports: SHARED,
})
export class AuthModule {}
