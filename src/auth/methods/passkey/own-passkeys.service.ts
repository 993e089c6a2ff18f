import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AccessLocks } from '../../../access/access-locks.js';
import type { Actor } from '../../../access/actor.js';
import { authorizeOwnPasskeys, isPasskeyRequired, reliesOnPasskey } from '../../../access/rules/passkeys.js';
import type { Account } from '../../../access/rules/sso-accounts.js';
import { AuditService } from '../../../audit/audit.service.js';
import { RefusalsService } from '../../../audit/refusals.service.js';
import type { Passkey } from '../../../generated/prisma/client.js';
import { Config } from '../../../infra/config/config.js';
import { passkeyUrl } from '../../../infra/config/relying-party.js';
import { DataKeys } from '../../../infra/crypto/data-keys.js';
import { Database } from '../../../infra/database/database.js';
import { type ApiError, conflict, found, invalidField } from '../../../infra/http/api-error.js';
import { defineRefusal } from '../../../infra/http/refusal.js';
import type { Done } from '../../../infra/http/responses.js';
import { UserTies } from '../../../users/user-ties.js';
import { isLive } from '../../sessions/lifetimes.js';
import { loginEnded } from '../../sessions/session-check.service.js';
import { SessionStore } from '../../sessions/session-store.js';
import { aboutSelf } from '../../sessions/sessions.service.js';
import { PasswordCheckService } from '../password/password-check.service.js';
import { CeremoniesService } from './ceremonies.service.js';
import type {
  NewPasskey,
  OwnPasskeys,
  PasskeyName,
  PasskeyOptions,
  PasskeyProof,
  PasskeyRecord,
} from './passkeys.dto.js';
import { creationOptions, readAnswer, requestOptions, verifyCreation } from './webauthn.js';

const MOST_PASSKEYS = 20;

const passkeyProofNeeded = defineRefusal({
  code: 'passkey_proof_needed',
  status: 403,
  sentence: () => 'Your account relies on a passkey, so only one of your passkeys can confirm this change.',
});

const lastPasskey = defineRefusal({
  code: 'last_passkey',
  status: 409,
  sentence: () => 'Your account relies on this passkey. Add another before you remove it.',
});

/** A closed or future job counts among the hotels, so that nobody adds a passkey by password while waiting for it. */
interface Holder extends Account {
  passkeys: Passkey[];
  passwordHash: string | null;
}

const notAccepted = (field: string): ApiError =>
  invalidField(field, 'That passkey was not accepted, or the attempt took too long. Try again.', 'invalid_passkey');

const proving = ({ sessionId }: Actor): string => `prove ${sessionId}`;

/** The proof came with the options, and lapses with any change to the credentials that it was judged by. */
function adding({ sessionId }: Actor, { person, hotels, passwordHash, passkeys }: Holder): string {
  return ['add', sessionId, passwordHash, reliesOnPasskey(person, hotels), ...passkeys.map(({ id }) => id)].join(' ');
}

function present({ id, name, isSynced, createdAt, lastUsedAt }: Passkey): PasskeyRecord {
  const times = { created_at: createdAt.toISOString(), last_used_at: lastUsedAt?.toISOString() ?? null };
  return { id, name, is_synced: isSynced, ...times };
}

/** What people do with their own passkeys. The trail names one by its id, since its name is its holder's business. */
@Injectable()
export class OwnPasskeysService {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly keys: DataKeys,
    private readonly locks: AccessLocks,
    private readonly ties: UserTies,
    private readonly sessions: SessionStore,
    private readonly passwords: PasswordCheckService,
    private readonly ceremonies: CeremoniesService,
    private readonly audit: AuditService,
    private readonly refusals: RefusalsService,
  ) {}

  async list(actor: Actor): Promise<OwnPasskeys> {
    const { person, hotels, passkeys } = await this.db.outsideHotels(() => this.holderOf(actor));
    return {
      passkeys: passkeys.map(present),
      is_required: isPasskeyRequired(person, hotels),
      is_relied_on: reliesOnPasskey(person, hotels),
      address: passkeyUrl(this.config),
    };
  }

  async challenge(actor: Actor, request: FastifyRequest): Promise<PasskeyOptions> {
    const party = await this.ceremonies.partyOf(request);
    const { passkeys } = await this.changing(actor, (holder) => Promise.resolve(holder));
    if (passkeys.length === 0) throw conflict('no_passkey', 'You have no passkey to confirm with.');
    return { options: await requestOptions(party, this.ceremonies.challenge(proving(actor)), passkeys) };
  }

  async begin(actor: Actor, request: FastifyRequest, proof: PasskeyProof): Promise<PasskeyOptions> {
    const party = await this.ceremonies.partyOf(request);
    return this.withProof(actor, proof, async (holder) => {
      const { person, passkeys } = holder;
      if (passkeys.length >= MOST_PASSKEYS)
        throw conflict('too_many_passkeys', `An account holds up to ${MOST_PASSKEYS} passkeys. Remove one first.`);
      const { firstName, lastName } = actor.access.job ?? person;
      const fullName = `${firstName} ${lastName}`.trim();
      const user = { handle: this.handleOf(holder), username: person.username, fullName };
      const challenge = this.ceremonies.challenge(adding(actor, holder));
      return { options: await creationOptions(party, challenge, user, passkeys) };
    });
  }

  async add(actor: Actor, { name, credential }: NewPasskey): Promise<PasskeyRecord> {
    const answer = readAnswer(credential);
    const party = answer && (await this.ceremonies.partyAt(answer.origin));
    const key = answer && party && (await verifyCreation(answer, party));
    return this.changing(actor, async (holder) => {
      if (!key || !this.ceremonies.isFor(adding(actor, holder), answer) || !(await this.ceremonies.spend(answer)))
        throw notAccepted('credential');
      const { person } = holder;
      const { everyHotel, hotelIds, mustEnrol } = actor.limits;
      const data = [{ ...key, name, userId: person.id, userHandle: this.handleOf(holder), everyHotel, hotelIds }];
      const [passkey] = await this.db.client.passkey.createManyAndReturn({ data, skipDuplicates: true });
      if (!passkey) throw conflict('passkey_taken', 'That passkey has been added already.');
      await this.sessions.update(actor.sessionId ?? 0, () => ({ showedPasskey: true }));
      // Any other login was waiting to enrol too, and may be someone else's.
      if (mustEnrol) await this.ties.endLogins([person.id], actor.sessionId);
      this.audit.recordForUser(actor, person, { action: 'passkey.add', after: { passkey_id: passkey.id } });
      return present(passkey);
    });
  }

  rename(actor: Actor, id: number, { name }: PasskeyName): Promise<PasskeyRecord> {
    return this.changing(actor, async ({ person, passkeys }) => {
      const passkey = found(
        passkeys.find((each) => each.id === id),
        'passkey',
      );
      if (passkey.name === name) return present(passkey);
      this.audit.recordForUser(actor, person, { action: 'passkey.rename', after: { passkey_id: id } });
      return present(await this.db.client.passkey.update({ where: { id }, data: { name } }));
    });
  }

  /** Their other logins end, since the lost device may hold one. */
  remove(actor: Actor, id: number, proof: PasskeyProof): Promise<Done> {
    return this.withProof(actor, proof, async ({ person, hotels, passkeys }) => {
      const { count } = await this.db.client.passkey.deleteMany({ where: { id, userId: person.id } });
      found(count || null, 'passkey');
      if (passkeys.length === 1 && reliesOnPasskey(person, hotels)) throw lastPasskey();
      await this.ties.endLogins([person.id], actor.sessionId);
      this.audit.recordForUser(actor, person, { action: 'passkey.remove', after: { passkey_id: id } });
      return { detail: 'The passkey is removed, and your other logins have ended.' };
    });
  }

  /** The rules are asked before a password is tried, and again under the lock. */
  private async withProof<T>(actor: Actor, proof: PasskeyProof, change: (holder: Holder) => Promise<T>): Promise<T> {
    const assertProofWillDo = ({ person, hotels }: Holder): void => {
      if (!proof.passkey && reliesOnPasskey(person, hotels)) throw passkeyProofNeeded();
    };
    assertProofWillDo(await this.changing(actor, (holder) => Promise.resolve(holder)));
    const reconfirm = proof.passkey
      ? await this.confirmByPasskey(actor, proof.passkey)
      : await this.passwords.confirm(actor, proof.current_password);
    return this.changing(actor, async (holder) => {
      await reconfirm();
      assertProofWillDo(holder);
      return change(holder);
    });
  }

  private async confirmByPasskey(actor: Actor, credential: object): Promise<() => Promise<void>> {
    const answer = readAnswer(credential);
    const passkey = await this.ceremonies.find(answer);
    const isOwn = answer && passkey && passkey.userId === actor.userId;
    if (!isOwn || !(await this.ceremonies.isShown(passkey, proving(actor), answer))) {
      const event = { action: 'auth.passkey_fail', ...aboutSelf(actor.access) } as const;
      await this.refusals.record(`passkey-proof ${actor.userId}`, actor, event);
      throw notAccepted('passkey');
    }
    return async () => {
      if (!(await this.db.client.passkey.count({ where: { id: passkey.id } }))) throw notAccepted('passkey');
    };
  }

  /** Under the user's lock, so that a reset or a new password, which ends the login, always wins. */
  private changing<T>(actor: Actor, change: (holder: Holder) => Promise<T>): Promise<T> {
    return this.db.outsideHotels(async () => {
      await this.locks.lockUser(actor.access.person.id);
      const session = await this.sessions.find({ id: actor.sessionId ?? 0 });
      if (!session || !isLive(session, Date.now())) throw loginEnded();
      const holder = await this.holderOf(actor);
      const login = { ...actor.limits, isAtTerminal: actor.terminal !== undefined, isForApp: session.appId !== null };
      authorizeOwnPasskeys(login, holder.person, holder.hotels);
      return change(holder);
    });
  }

  private async holderOf({ access: { person } }: Actor): Promise<Holder> {
    const account = await this.ties.accountOf(person.id);
    const select = { passwordHash: true, passkeys: { orderBy: { id: 'asc' } } } as const;
    return { ...account, ...(await this.db.client.user.findUniqueOrThrow({ where: { id: person.id }, select })) };
  }

  /** The same for each of an account's passkeys, so that a device replaces one that was reset. It names nobody. */
  private handleOf({ person, passkeys }: Holder): string {
    const hash = this.keys.hash('passkey-user', String(person.id));
    return passkeys[0]?.userHandle ?? Buffer.from(hash, 'hex').toString('base64url');
  }
}
