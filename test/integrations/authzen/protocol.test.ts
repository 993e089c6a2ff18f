// The Core and Discovery levels of the AuthZEN 1.0 certification scenario, with its fixture: alice edits, bob reads.
import { beforeAll, describe, expect, test } from '@jest/globals';
import { fileURLToPath } from 'node:url';
import { ok } from '../../support/client.js';
import { World } from '../../support/world.js';
import { Pep, user } from './pep.js';

const PUBLIC_URL = 'https://pdp.example.test';
const [alice, bob] = [user('alice'), user('bob')];
const [read, write] = [{ name: 'read' }, { name: 'write' }];
const resource = { type: 'record', id: 'record-1' };
const valid = { subject: alice, action: read, resource };

let world: World;
let pep: Pep;

beforeAll(async () => {
  const KEYRACK_CATALOG = fileURLToPath(new URL('record-catalog.json', import.meta.url));
  world = await World.start({ env: { KEYRACK_CATALOG, KEYRACK_PUBLIC_URL: PUBLIC_URL } });
  const hotel = await world.hotel();
  await hotel.hire({ username: 'alice', roles: ['editor'] });
  await hotel.hire({ username: 'bob', roles: ['reader'] });
  pep = await Pep.of(hotel);
});

describe.each(['evaluation', 'evaluations'])('one question to /%s', (endpoint) => {
  test.each([
    ['alice reads', valid, true],
    ['alice writes', { ...valid, action: write }, true],
    ['bob reads', { ...valid, subject: bob }, true],
    ['bob writes', { ...valid, subject: bob, action: write }, false],
    ['with a context', { ...valid, context: { ip: '192.0.2.1' } }, true],
    ['with unknown fields', { ...valid, later: { on: true }, subject: { ...alice, more: 1 } }, true],
    ['with an empty batch', { ...valid, evaluations: [] }, true],
    ["on someone else's record", { ...valid, resource: { ...resource, properties: { owner: 'bob' } } }, true],
    ['claiming a role', { ...valid, action: write, subject: { ...bob, properties: { role: 'admin' } } }, false],
  ])('%s', async (_, body, decision) => {
    const response = await pep
      .ask(endpoint, body)
      .expect(200)
      .expect('content-type', /^application\/json/);
    expect(response.body).toEqual(decision ? { decision } : { decision, context: expect.any(Object) });
  });

  test.each([
    ['subject', undefined],
    ['action', undefined],
    ['resource', undefined],
    ['subject', { id: 'alice' }],
    ['subject', { type: 'user' }],
    ['action', {}],
    ['resource', { id: 'record-1' }],
    ['resource', { type: 'record' }],
    ['subject', 'alice'],
    ['action', { name: 123 }],
    ['resource', { ...resource, properties: [] }],
    ['context', 'now'],
  ])('%s as %j is 400', async (field, value) => {
    const { status, body } = await pep.ask(endpoint, { ...valid, [field]: value });
    expect([status, body.detail]).toEqual([400, expect.stringContaining(field)]);
  });

  test.each([
    ['text/plain', JSON.stringify(valid)],
    ['text/csv', JSON.stringify(valid)],
    ['application/x-www-form-urlencoded', 'subject=alice'],
    ['application/json', '{"subject":'],
    ['application/json', '[]'],
    ['application/json', ''],
  ])('%s holding %j is 400, and echoes the request id', async (type, text) => {
    const { status, headers } = await pep.ask(endpoint).type(type).set('x-request-id', 'call #7').send(text);
    expect([status, headers['x-request-id']]).toEqual([400, 'call #7']);
  });
});

test('any request id is echoed, under /api too', async () => {
  const id = `{trace=${'x'.repeat(200)}/+}`;
  const { body, headers } = await pep.post('/api/access/v1/evaluation/', valid).set('x-request-id', id);
  expect([body, headers['x-request-id']]).toEqual([{ decision: true }, id]);
});

test('a caller with no key is told the scheme, and gets their request id back', async () => {
  const { status, headers } = await world.anonymous.post('/access/v1/evaluation', valid).set('x-request-id', 'call #8');
  expect([status, headers['www-authenticate'], headers['x-request-id']]).toEqual([401, 'Bearer', 'call #8']);
});

describe('a batch', () => {
  const decisions = async (body: object) =>
    (await ok(pep.ask('evaluations', body))).evaluations.map(({ decision }: { decision: boolean }) => decision);

  test('answers in order, with the top level as defaults', async () => {
    const evaluations = [{}, { subject: bob }, { subject: bob, action: read, context: {} }, { resource }];
    expect(await decisions({ ...valid, action: write, context: {}, evaluations })).toEqual([true, false, true, true]);
    expect(await decisions({ evaluations: [valid, { subject: bob, action: write, resource }] })).toEqual([true, false]);
  });

  test('does not complete a partial subject or resource from the defaults', async () => {
    const evaluations = [{ subject: { type: 'user' } }, { resource: { id: 'record-2' } }, {}];
    expect(await decisions({ ...valid, evaluations })).toEqual([false, false, true]);
  });

  test('answers a faulty item in its place', async () => {
    const failed = (message: string) => ({ decision: false, context: { error: { status: 400, message } } });
    expect(
      await ok(pep.ask('evaluations', { subject: alice, action: read, evaluations: [{}, 7, { resource }] })),
    ).toEqual({
      evaluations: [failed('resource is required.'), failed('evaluation must be a JSON object.'), { decision: true }],
    });
  });

  test.each([
    ['execute_all', [true, false, true]],
    ['deny_on_first_deny', [true, false]],
    ['permit_on_first_permit', [true]],
  ])('%s', async (evaluations_semantic, expected) => {
    const evaluations = [read, write, read].map((action) => ({ action }));
    expect(await decisions({ subject: bob, resource, evaluations, options: { evaluations_semantic } })).toEqual(
      expected,
    );
  });

  test('is 400 where the fault is in the whole', async () => {
    const faults = [
      { evaluations: {} },
      { evaluations: Array(1001).fill({}) },
      { options: { evaluations_semantic: 'x' } },
    ];
    for (const fault of faults) expect((await pep.ask('evaluations', { ...valid, ...fault })).status).toBe(400);
  });
});

describe('search', () => {
  const users = { ...valid, subject: { type: 'user' } };
  const results = async (kind: string, body: object) => (await ok(pep.ask(`search/${kind}`, body))).results;

  test('finds subjects and actions', async () => {
    expect(await results('subject', users)).toEqual(expect.arrayContaining([alice, bob]));
    expect(await results('subject', { ...users, action: write })).not.toContainEqual(bob);
    expect(await results('action', { subject: alice, resource })).toEqual([read, write]);
  });

  test('pages by token until the token is empty', async () => {
    const first = await ok(pep.ask('search/subject', { ...users, page: { limit: 3 } }));
    const second = await ok(pep.ask('search/subject', { ...users, page: { token: first.page.next_token } }));
    expect([first.page.count, second.page]).toEqual([3, { next_token: '', count: 1, total: 4 }]);
    expect([...first.results, ...second.results]).toEqual(await results('subject', users));
  });

  test('refuses a token under another question or limit', async () => {
    const token = (await ok(pep.ask('search/subject', { ...users, page: { limit: 1 } }))).page.next_token;
    const next = (change: object) => pep.ask('search/subject', { ...users, page: { token, limit: 1 }, ...change });
    await next({}).expect(200);
    await next({ page: { token, limit: 2 } }).expect(400);
    await next({ action: write }).expect(400);
    await next({ resource: { ...resource, id: 'record-2' } }).expect(400);
  });

  test('what is unknown finds nothing', async () => {
    expect(await results('action', { subject: user('nobody'), resource })).toEqual([]);
    expect(await results('subject', { ...valid, subject: { type: 'robot' } })).toEqual([]);
    expect(await results('resource', { ...valid, resource: { type: 'robot' } })).toEqual([]);
  });

  test.each([
    ['subject', { ...users, action: undefined }],
    ['subject', { ...users, resource: { type: 'record' } }],
    ['subject', { ...users, page: { limit: -1 } }],
    ['subject', { ...users, page: { token: 'made up' } }],
    ['resource', { ...valid, subject: undefined }],
    ['resource', users],
    ['action', { subject: alice }],
  ])('%s search with %j is 400', async (kind, body) => {
    expect((await pep.ask(`search/${kind}`, body)).status).toBe(400);
  });
});

test('discovery needs no key, and names endpoints that answer', async () => {
  const { policy_decision_point, ...endpoints } = await ok(world.anonymous.get('/.well-known/authzen-configuration'));
  expect(policy_decision_point).toBe(PUBLIC_URL);
  expect(Object.keys(endpoints)).toEqual([
    'access_evaluation_endpoint',
    'access_evaluations_endpoint',
    'search_subject_endpoint',
    'search_resource_endpoint',
    'search_action_endpoint',
  ]);
  for (const url of Object.values<string>(endpoints)) {
    expect(url.startsWith(`${PUBLIC_URL}/`)).toBe(true);
    await pep.post(new URL(url).pathname, valid).expect(200);
  }
});
