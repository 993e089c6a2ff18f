import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { AccessLocks } from '../../../../access/access-locks.js';
import type { Actor } from '../../../../access/actor.js';
import { assertOwnsPassword } from '../../../../access/rules/credentials.js';
import { servesAccount } from '../../../../access/rules/sso-accounts.js';
import { AuditService } from '../../../../audit/audit.service.js';
import type { SsoConnection, SsoIdentity } from '../../../../generated/prisma/client.js';
import { Database } from '../../../../infra/database/database.js';
import { conflict, notFound } from '../../../../infra/http/api-error.js';
import type { Done } from '../../../../infra/http/responses.js';
import { UserTies } from '../../../../users/user-ties.js';
import { isLive } from '../../../sessions/lifetimes.js';
import { loginEnded } from '../../../sessions/session-check.service.js';
import { SessionStore } from '../../../sessions/session-store.js';
import { aboutSelf } from '../../../sessions/sessions.service.js';
import { PasswordCheckService } from '../../password/password-check.service.js';
import type { CurrentPassword } from '../../password/password.dto.js';
import { FlowStore, type ProvenFlow } from '../flow/flow-store.js';
import { RedirectsService } from '../flow/redirects.service.js';
import { IdentitiesService } from '../identities.service.js';
import type { Departure } from '../sso.dto.js';
import type { OwnSso, SsoReturn } from './own-sso.dto.js';
import { isConfirmed } from './provider-proof.service.js';

/** What signed-in people do at a provider: link their account to it, and prove themselves again. */
@Injectable()
export class OwnSsoService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly sessions: SessionStore,
    private readonly passwords: PasswordCheckService,
    private readonly redirects: RedirectsService,
    private readonly flows: FlowStore,
    private readonly ties: UserTies,
    private readonly identities: IdentitiesService,
    private readonly audit: AuditService,
  ) {}

  status({ access: { person }, sessionId }: Actor): Promise<OwnSso> {
    return this.db.outsideHotels(async () => {
      const session = await this.sessions.find({ id: sessionId ?? 0 });
      const account = await this.ties.accountOf(person.id);
      const all = await this.db.client.ssoConnection.findMany({
        where: { isActive: true },
        include: { identities: { where: { userId: person.id } } },
        orderBy: { id: 'asc' },
      });
      const current = all.find(({ identities }) => identities.some(({ id }) => id === session?.identityId));
      return {
        has_password: person.hasPassword,
        signed_in_with: current ? { slug: current.slug, name: current.name } : null,
        is_confirmed: isConfirmed(session),
        connections: all
          .filter((connection) => connection.identities.length > 0 || servesAccount(connection, account))
          .map(({ slug, name, identities }) => ({ slug, name, is_linked: identities.length > 0 })),
      };
    });
  }

  async beginLink(
    actor: Actor,
    reply: FastifyReply,
    slug: string,
    { current_password }: CurrentPassword,
  ): Promise<Departure> {
    const connection = await this.redirects.connection({ slug });
    await this.passwords.confirm(actor, current_password);
    await this.db.outsideHotels(() => this.assertMayLink(actor, connection));
    // Fresh, so that a colleague's session at the provider is not linked by mistake.
    return this.redirects.depart(reply, connection, { purpose: 'link', loginId: actor.sessionId, fresh: true });
  }

  async unlink(actor: Actor, slug: string, { current_password }: CurrentPassword): Promise<Done> {
    const connection = await this.redirects.connection({ slug });
    const reconfirm = await this.passwords.confirm(actor, current_password);
    await this.db.outsideHotels(async () => {
      await reconfirm();
      if (!actor.access.person.hasPassword)
        throw conflict('sso_only_way_in', 'You have no password, so only head office unlinks your account.');
      await this.identities.unlink(actor, connection, actor.access.person.id);
    });
    return { detail: `Your account is unlinked from ${connection.name}.` };
  }

  async beginConfirmation(actor: Actor, reply: FastifyReply): Promise<Departure> {
    const identity = await this.db.outsideHotels(() => this.identityOf(actor));
    const connection = await this.redirects.connection({ id: identity.connectionId });
    return this.redirects.depart(reply, connection, { purpose: 'confirm', loginId: actor.sessionId, fresh: true });
  }

  async finish(actor: Actor, request: FastifyRequest): Promise<SsoReturn> {
    const flow = await this.flows.proven(request, actor.sessionId ?? 0, 'link', 'confirm');
    return this.flows.finish(flow, async () => {
      await this.locks.lockUser(actor.access.person.id);
      // A new password ends the login, and wins over whoever knew the old one.
      const session = await this.sessions.find({ id: actor.sessionId ?? 0 });
      if (!session || !isLive(session, Date.now())) throw loginEnded();
      return flow.purpose === 'link' ? this.link(actor, flow) : this.confirm(actor, flow);
    });
  }

  private async link(actor: Actor, { connection, identity: { subject } }: ProvenFlow): Promise<SsoReturn> {
    await this.assertMayLink(actor, connection);
    if (await this.db.client.ssoIdentity.count({ where: { connectionId: connection.id, subject } }))
      throw conflict('sso_identity_taken', `That ${connection.name} account is linked to another account here.`);
    const { person } = await this.ties.accountOf(actor.access.person.id);
    await this.identities.link(actor, connection, person, subject, 'holder');
    return { purpose: 'link', detail: `You can now sign in with ${connection.name}.` };
  }

  private async confirm(actor: Actor, { connection, identity }: ProvenFlow): Promise<SsoReturn> {
    if ((await this.identityOf(actor)).subject !== identity.subject)
      throw conflict('sso_other_person', `That is not the ${connection.name} account that you signed in with.`);
    await this.sessions.update(actor.sessionId ?? 0, () => ({ confirmedAt: new Date() }));
    this.audit.record(actor, {
      action: 'auth.sso_confirm',
      ...aboutSelf(actor.access),
      after: { connection: connection.name },
    });
    return { purpose: 'confirm', detail: 'For the next five minutes you can make your change.' };
  }

  private async assertMayLink({ access }: Actor, connection: SsoConnection): Promise<void> {
    const account = await this.ties.accountOf(access.person.id);
    if (!servesAccount(connection, account)) throw notFound('single sign-on connection for your hotels');
    assertOwnsPassword(account.person, `link ${connection.name}`);
    if (await this.db.client.ssoIdentity.count({ where: { connectionId: connection.id, userId: access.person.id } }))
      throw conflict('sso_already_linked', `Your account is already linked to ${connection.name}.`);
  }

  private async identityOf({ sessionId }: Actor): Promise<SsoIdentity> {
    const session = await this.sessions.find({ id: sessionId ?? 0 });
    const identity = await this.db.client.ssoIdentity.findUnique({ where: { id: session?.identityId ?? 0 } });
    if (!identity)
      throw conflict('not_by_sso', 'This login is not by single sign-on. Give your current password instead.');
    return identity;
  }
}
