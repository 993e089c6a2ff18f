import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { inRoot } from '../../../scripts/lib/run.js';
import { ADMINS_PER_HOTEL } from '../group.js';
import { atLeast, getMe, interleaved, loadWithCpu, send, visitAll, whole } from '../load.js';

const TITLES = {
  live: 'GET /health/live',
  me: 'GET /me',
  limited: "GET /me, for a login limited to one hotel's everyday work",
  check: 'GET /auth/check, for a nav and a permission',
  decision: 'An AuthZEN decision',
  stock: 'A list of 20 stock items',
  session: "Better Auth's get-session",
  permission: "Better Auth's has-permission",
};

async function keyrackRequests(group) {
  const staff = await group.logins(group.spread(ADMINS_PER_HOTEL));
  const limited = await group.logins(group.spread(ADMINS_PER_HOTEL));
  await group.sql.query(`
    UPDATE sessions SET every_hotel = false, hotel_ids = ARRAY[s.hotel_id], platform_power = false, may_administer = false
    FROM staff s WHERE s.user_id = sessions.user_id AND sessions.created_at = (SELECT max(created_at) FROM sessions)`);
  const keys = new Map();
  for (const admin of await group.logins(group.spread(0, group.hotels))) {
    keys.set(admin.hotel, (await group.call(admin, 'POST', `${admin.hotel}/api-keys`, { name: 'Benchmark' })).key);
  }
  return {
    live: [{ path: '/health/live' }],
    me: staff.map(getMe),
    limited: limited.map(getMe),
    check: staff.map(({ headers }) => ({ path: '/auth/check?nav=stock_tracker&permission=stock.read', headers })),
    decision: staff.map(({ username, hotel }) => ({
      method: 'POST',
      path: '/access/v1/evaluation',
      headers: { authorization: `Bearer ${keys.get(hotel)}` },
      body: { subject: { type: 'user', id: username }, action: { name: 'read' }, resource: { type: 'stock', id: '1' } },
    })),
    stock: staff.map(({ headers, hotel }) => ({ path: `${hotel}/stock/items`, headers })),
  };
}

async function startPeer(lab) {
  const env = { DATABASE_URL: (await lab.database('peer')).url, COOKIE_FILE: join(lab.directory, 'cookies.json') };
  const server = await lab.serve([inRoot('test/bench/peer.js')], env, 'The peer is ready');
  const cookies = JSON.parse(await readFile(env.COOKIE_FILE, 'utf8'));
  const requests = {
    session: cookies.map((cookie) => ({ path: '/api/auth/get-session', headers: { cookie } })),
    permission: cookies.map((cookie) => ({
      method: 'POST',
      path: '/api/auth/organization/has-permission',
      headers: { cookie, origin: server.url },
      body: { permissions: { member: ['create'] } },
    })),
  };
  return { ...server, requests };
}

export async function measure(lab) {
  const group = await lab.group(100);
  const requests = await keyrackRequests(group);
  const peer = await startPeer(lab);

  // Each of these also answers 200 when it finds nobody or nothing, which would be less work.
  assert.equal((await send(group.url, requests.decision.at(-1))).decision, true);
  assert.equal((await send(group.url, requests.stock.at(-1))).results.length, 20);
  assert.ok((await send(peer.url, peer.requests.session.at(-1))).user);
  assert.equal((await send(peer.url, peer.requests.permission.at(-1))).success, true);
  await visitAll(group.url, [...requests.me, ...requests.limited, ...requests.decision]);

  const trials = (server, lists) =>
    Object.entries(lists).map(([name, list]) => [name, () => loadWithCpu(server, list)]);
  const results = await interleaved(Object.fromEntries([...trials(group, requests), ...trials(peer, peer.requests)]));
  await Promise.all([group.stop(), peer.stop()]);

  const rates = Object.entries(TITLES).map(([name, measure]) => ({
    measure,
    result: `${whole(results[name].rate)} requests/s; ${whole(results[name].cpu)} µs of CPU each`,
  }));
  const ratio = (title, a, b, target) => atLeast(title, results[a].rate / results[b].rate, target);
  return [
    ...rates,
    ratio('/me, as a share of /health/live', 'me', 'live', 0.7),
    ratio('/auth/check, as a share of /health/live', 'check', 'live', 0.6),
    ratio('A decision, as a share of /health/live', 'decision', 'live', 0.4),
    ratio("/me, times Better Auth's get-session", 'me', 'session', 25),
    ratio("A decision, times Better Auth's has-permission", 'decision', 'permission', 25),
    ratio("The stock list, times Better Auth's get-session", 'stock', 'session', 2.5),
  ];
}
