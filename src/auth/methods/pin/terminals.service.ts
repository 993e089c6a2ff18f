import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../../access/access-locks.js';
import type { HotelActor } from '../../../access/actor.js';
import { AuditService, type AuditTarget, changedFields } from '../../../audit/audit.service.js';
import type { Terminal } from '../../../generated/prisma/client.js';
import { hashToken } from '../../../infra/crypto/data-keys.js';
import { Database } from '../../../infra/database/database.js';
import { conflict, found } from '../../../infra/http/api-error.js';
import type { Precondition } from '../../../infra/http/entity-tag.js';
import { mapPage, type Page, type Paging } from '../../../infra/http/paging.js';
import { SessionStore } from '../../sessions/session-store.js';
import { newTerminalSecret } from './terminal-secret.js';
import type { EnrolledTerminal, NewTerminal, TerminalRecord, TerminalUpdate } from './terminals.dto.js';

const IN_SERVICE = { revokedAt: null };

function present({ id, name, idleSeconds, createdAt, lastUsedAt }: Terminal): TerminalRecord {
  return {
    id,
    name,
    idle_seconds: idleSeconds,
    created_at: createdAt.toISOString(),
    last_used_at: lastUsedAt?.toISOString() ?? null,
  };
}

const targetOf = ({ id, name }: Terminal): AuditTarget => ({ type: 'terminal', id, name });
const settingsOf = ({ name, idleSeconds }: Terminal): TerminalUpdate => ({ name, idle_seconds: idleSeconds });

@Injectable()
export class TerminalsService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly sessions: SessionStore,
    private readonly audit: AuditService,
  ) {}

  async list(paging: Paging): Promise<Page<TerminalRecord>> {
    const { terminal } = this.db.client;
    const page = await paging.load(
      (window) => terminal.findMany({ where: IN_SERVICE, orderBy: { id: 'asc' }, ...window }),
      () => terminal.count({ where: IN_SERVICE }),
    );
    return mapPage(page, present);
  }

  async read(id: number): Promise<TerminalRecord> {
    return present(await this.find(id));
  }

  async enrol(
    caller: HotelActor,
    { name, idle_seconds }: NewTerminal,
    isThisBrowser: boolean,
  ): Promise<EnrolledTerminal> {
    const actor = await this.locks.lockHotel(caller);
    await this.assertNameIsFree(name);
    const secret = newTerminalSecret();
    const terminal = await this.db.client.terminal.create({
      data: { name, idleSeconds: idle_seconds, tokenHash: hashToken(secret) },
    });
    if (isThisBrowser && actor.sessionId !== null) {
      await this.sessions.update(actor.sessionId, () => ({ atTerminalId: terminal.id, lastSeenAt: new Date() }));
    }
    this.audit.record(actor, { action: 'terminal.enrol', target: targetOf(terminal), after: settingsOf(terminal) });
    return { ...present(terminal), terminal_token: secret };
  }

  async update(
    caller: HotelActor,
    id: number,
    { name, idle_seconds }: TerminalUpdate,
    precondition: Precondition<TerminalRecord>,
  ): Promise<TerminalRecord> {
    const actor = await this.locks.lockHotel(caller);
    const before = await this.find(id);
    precondition(present(before));
    if (name !== undefined && name !== before.name) await this.assertNameIsFree(name);
    // A longer idle time would wake a login that has already locked.
    if (idle_seconds !== undefined && idle_seconds > before.idleSeconds) {
      // The terminal's row first, as a switch takes them.
      await this.db.lockRows('terminals', [id]);
      await this.sessions.end({ hotelId: before.hotelId, terminalId: id });
      await this.sessions.endLocked({ terminalId: id });
    }
    const after = await this.db.client.terminal.update({ where: { id }, data: { name, idleSeconds: idle_seconds } });
    const changed = changedFields(settingsOf(before), settingsOf(after));
    if (changed) this.audit.record(actor, { action: 'terminal.update', target: targetOf(after), ...changed });
    return present(after);
  }

  async revoke(caller: HotelActor, id: number): Promise<void> {
    const actor = await this.locks.lockHotel(caller);
    const terminal = await this.find(id);
    await this.db.client.terminal.update({ where: { id }, data: { revokedAt: new Date() } });
    await this.sessions.endAtTerminal(terminal);
    this.audit.record(actor, { action: 'terminal.revoke', target: targetOf(terminal), before: settingsOf(terminal) });
  }

  private async find(id: number): Promise<Terminal> {
    return found(await this.db.client.terminal.findFirst({ where: { id, ...IN_SERVICE } }), 'terminal');
  }

  /** The audit trail knows a terminal by its name. */
  private async assertNameIsFree(name: string): Promise<void> {
    if (await this.db.client.terminal.count({ where: { name, ...IN_SERVICE } }))
      throw conflict('name_taken', `This hotel already has a terminal "${name}".`, 'name');
  }
}
