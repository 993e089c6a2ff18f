import { TOTP } from 'otpauth';
import type { Response } from 'supertest';
import { Client, ok } from '../support/client.js';
import type { Member, World } from '../support/world.js';

export const DASHBOARD = { 'x-keyrack-client': 'dashboard' };

/** A sign-in, to be judged by the test. */
export function tryLogin(world: World, { username, password }: { username: string; password: string }, more = {}) {
  return world.anonymous.post('/auth/login', { username, password, ...more });
}

export const claimsOf = (token?: string) => JSON.parse(Buffer.from(token!.split('.')[1]!, 'base64url').toString());

/** Makes a login older, by moving one of its times back. */
export function backdate(world: World, { token }: Client, column: string, interval: string) {
  const text = `UPDATE sessions SET ${column} = ${column} - $2::interval WHERE id = $1`;
  return world.server.sql(text, [claimsOf(token).sid, interval]);
}

export const waitOutThrottles = (world: World) => world.server.sql('UPDATE throttles SET resets_at = now()');

/** The cookies that a response sets, as a browser would send them back. */
export function cookiesOf({ headers }: Response): string[] {
  return [headers['set-cookie'] ?? []].flat().map((cookie) => cookie.split(';')[0]!);
}

export function tally(outcomes: string[]) {
  const counts: Record<string, number> = {};
  for (const each of outcomes) counts[each] = (counts[each] ?? 0) + 1;
  return counts;
}

export const times = <T>(count: number, call: (index: number) => T) => Array.from({ length: count }, (_, i) => call(i));

export async function actionsAbout(world: World, { username }: Member): Promise<string[]> {
  const rows = await world.server.sql('SELECT action FROM audit_entries WHERE target_name = $1 ORDER BY id', [
    username,
  ]);
  return rows.map(({ action }) => action);
}

/** What an authenticator app shows, `steps` half-minutes from now. */
export const codeOf = (secret: string, steps = 0) =>
  new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });

/** It uses up the current code, so sign in with the next one. */
export async function enrolFactor(member: Member): Promise<{ secret: string; recoveryCodes: string[] }> {
  const { secret } = await ok(member.post('/me/totp', { current_password: member.password }));
  const { recovery_codes } = await ok(member.post('/me/totp/confirm', { otp: codeOf(secret) }));
  return { secret, recoveryCodes: recovery_codes };
}

export const PIN = '493817';

export async function setPin(member: Member, pin = PIN): Promise<Member> {
  await ok(member.put('/me/pin', { current_password: member.password, pin }));
  return member;
}

/** A shared device, which calls the API with its secret. */
export class Desk extends Client {
  id!: number;

  static async enrol(admin: Member, hotelPath: string, fields: object = {}): Promise<Desk> {
    const { id, terminal_token } = await ok(admin.post(`${hotelPath}/terminals`, { name: 'Front desk', ...fields }));
    return Object.assign(new Desk(admin.url, terminal_token), { id });
  }

  tryPin = ({ id }: Member, pin = PIN) => this.post('/auth/pin', { staff_id: id, pin });
  switchTo = async (member: Member) => new Client(this.url, (await ok(this.tryPin(member))).token);
}
