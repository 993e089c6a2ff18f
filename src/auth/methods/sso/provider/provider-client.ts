import { Injectable } from '@nestjs/common';
import * as oidc from 'openid-client';
import type { SsoConnection } from '../../../../generated/prisma/client.js';
import { Config } from '../../../../infra/config/config.js';
import { DataKeys } from '../../../../infra/crypto/data-keys.js';
import { OutboundClient } from '../../../../infra/outbound/outbound-client.js';
import { answerInvalid, type Claims } from './presets.js';
import { asRefusal, faultyClaim, providerUnavailable, refusesClient } from './provider-faults.js';

export const CALLBACK_PATH = '/auth/sso/callback';
export const SECRET_PURPOSE = 'sso-client-secret';
/** `prompt` does the asking, and this makes a provider send `auth_time`. Some, such as Glewlwyd, refuse 0. */
const MAX_AGE = '60';
const IN_BODY = 'client_secret_post';
const BASIC = 'client_secret_basic';

/** What ties a provider's answer to the request that asked for it. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
}

/**
 * Speaks OpenID Connect to a provider. Call it outside a transaction. Nothing of a provider's is kept between sign-ins,
 * so a new key works at once and a withdrawn one stops at once.
 */
@Injectable()
export class ProviderClient {
  /** Anyone can start a sign-in, so those who do at the same time share one request. */
  private readonly discovering = new Map<string, Promise<oidc.ServerMetadata>>();

  constructor(
    private readonly config: Config,
    private readonly keys: DataKeys,
    private readonly outbound: OutboundClient,
  ) {}

  get redirectUri(): string {
    return this.config.publicUrl + CALLBACK_PATH;
  }

  authorizationUrl(connection: SsoConnection, checks: Checks, isFresh: boolean, loginHint?: string): Promise<string> {
    return this.talkTo(connection, async (metadata) => {
      // Google takes neither of the standard ways to ask for credentials anew.
      const anew: Record<string, string> =
        connection.provider === 'google' ? { prompt: 'select_account' } : { prompt: 'login', max_age: MAX_AGE };
      const { href } = oidc.buildAuthorizationUrl(this.configure(connection, metadata), {
        redirect_uri: this.redirectUri,
        scope: this.scopeFor(metadata),
        state: checks.state,
        nonce: checks.nonce,
        code_challenge: await oidc.calculatePKCECodeChallenge(checks.verifier),
        code_challenge_method: 'S256',
        ...(isFresh && anew),
        ...(loginHint && { login_hint: loginHint }),
      });
      if (this.outbound.objectionTo(href))
        throw answerInvalid({ cause: 'its sign-in page has no public HTTPS address' });
      return href;
    });
  }

  /** Swaps the code in the callback's `query` for the claims of a checked ID token. */
  redeem(connection: SsoConnection, query: URLSearchParams, checks: Checks): Promise<Claims> {
    return this.talkTo(connection, async (metadata) => {
      const tokens = await this.tokensFor(connection, metadata, query, checks).catch((error: unknown) => {
        // A provider that lists both ways to send the secret may hold each client to one, and Basic is the usual default.
        const ways = metadata.token_endpoint_auth_methods_supported ?? [];
        if (!refusesClient(error) || !ways.includes(IN_BODY) || !ways.includes(BASIC)) throw error;
        return this.tokensFor(
          connection,
          { ...metadata, token_endpoint_auth_methods_supported: [BASIC] },
          query,
          checks,
        );
      });
      const claims = tokens.claims();
      if (!claims) throw answerInvalid({ cause: 'it has no ID token' });
      if (connection.provider !== 'generic' || 'email_verified' in claims || !metadata.userinfo_endpoint) return claims;
      // Okta and others keep the profile out of the ID token.
      const profile = await oidc.fetchUserInfo(this.configure(connection, metadata), tokens.access_token, claims.sub);
      return { ...profile, ...claims, ...('email' in profile && { email: profile.email }) };
    });
  }

  private async tokensFor(
    connection: SsoConnection,
    metadata: oidc.ServerMetadata,
    query: URLSearchParams,
    { state, nonce, verifier }: Checks,
  ): ReturnType<typeof oidc.authorizationCodeGrant> {
    // A code works once, so a second look at the token gets the first answer again.
    const answers = new Map<string, Response>();
    const fetchOnce: oidc.CustomFetch = async (url, request) => {
      const answer = answers.get(url) ?? (await this.fetch(url, request));
      answers.set(url, answer);
      return answer.clone();
    };
    const grant = (issuer: string): ReturnType<typeof oidc.authorizationCodeGrant> => {
      const callback = new URL(`${this.redirectUri}?${query.toString()}`);
      if (issuer !== metadata.issuer) callback.searchParams.set('iss', issuer);
      const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
      return oidc.authorizationCodeGrant(
        this.configure(connection, { ...metadata, issuer }, fetchOnce),
        callback,
        checks,
      );
    };
    return grant(metadata.issuer).catch((error: unknown) => {
      // Google names itself with its scheme or without.
      if (connection.provider !== 'google' || faultyClaim(error) !== 'iss') throw error;
      return grant(metadata.issuer.replace(/^https?:\/\//, ''));
    });
  }

  private async talkTo<T>(connection: SsoConnection, talk: (metadata: oidc.ServerMetadata) => Promise<T>): Promise<T> {
    const { issuer, name } = connection;
    const discovery =
      this.discovering.get(issuer) ?? this.discover(connection).finally(() => this.discovering.delete(issuer));
    this.discovering.set(issuer, discovery);
    try {
      return await talk(await discovery);
    } catch (error) {
      throw asRefusal(name, error);
    }
  }

  /** Given the document's own address, openid-client leaves the issuer to be compared here, with no exceptions. */
  private async discover({ issuer, clientId }: SsoConnection): Promise<oidc.ServerMetadata> {
    const bare = (url: string): string => url.replace(/\/$/, '');
    const address = new URL(`${bare(issuer)}/.well-known/openid-configuration`);
    const options = { [oidc.customFetch]: this.fetch, execute: [oidc.allowInsecureRequests] };
    const discovered = await oidc.discovery(address, clientId, {}, oidc.None(), options);
    // Without its helper methods, which a Configuration cannot clone.
    const metadata = JSON.parse(JSON.stringify(discovered.serverMetadata())) as oidc.ServerMetadata;
    if (bare(metadata.issuer) !== bare(issuer))
      throw answerInvalid({ cause: 'its discovery document names another issuer than the connection does' });
    return metadata;
  }

  private configure(connection: SsoConnection, metadata: oidc.ServerMetadata, fetch = this.fetch): oidc.Configuration {
    const takesPost = metadata.token_endpoint_auth_methods_supported?.includes(IN_BODY);
    const authenticate = takesPost ? oidc.ClientSecretPost : oidc.ClientSecretBasic;
    const configuration = new oidc.Configuration(
      metadata,
      connection.clientId,
      {},
      authenticate(this.secretOf(connection)),
    );
    configuration[oidc.customFetch] = fetch;
    // The outbound client decides where plain HTTP may go.
    oidc.allowInsecureRequests(configuration);
    // Without this, the ID token's signature is not checked.
    oidc.enableNonRepudiationChecks(configuration);
    return configuration;
  }

  private readonly fetch: oidc.CustomFetch = (url, request) => this.outbound.fetch(url, request);

  private scopeFor({ scopes_supported }: oidc.ServerMetadata): string {
    return ['openid', ...['email', 'profile'].filter((scope) => scopes_supported?.includes(scope) ?? true)].join(' ');
  }

  private secretOf({ sealedSecret, name }: SsoConnection): string {
    if (this.keys.canUnseal(sealedSecret)) return this.keys.unseal(SECRET_PURPOSE, sealedSecret);
    const cause = 'Its client secret was stored under a data key that is gone, so head office must enter it again.';
    throw providerUnavailable({ connection_name: name, cause });
  }
}
