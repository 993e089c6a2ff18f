import { beforeAll, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { World } from '../support/world.js';
import { audited, overtake, race } from './helpers.js';

let world: World;
beforeAll(async () => {
  world = await World.start();
});

const MARCH = { name: 'March', start_date: '2024-03-01', end_date: '2024-03-31' };

async function bar() {
  const hotel = await world.hotel();
  const stock = `${hotel.path}/stock`;
  const gin = await ok(hotel.gm.post(`${stock}/items`, { sku: 'GIN', name: 'Gin', par_level: 6 }));
  const move = (kind: string, quantity: unknown, more: object = {}) =>
    hotel.gm.post(`${stock}/movements`, { item_id: gin.id, kind, quantity, ...more });
  const onHand = async () => (await ok(hotel.gm.get(`${stock}/items/${gin.id}`))).quantity_on_hand;
  const period = async (fields = MARCH) => {
    const { id } = await ok(hotel.gm.post(`${stock}/periods`, fields));
    return { id, url: `${stock}/periods/${id}` };
  };
  return { hotel, gm: hotel.gm, stock, gin, move, onHand, period };
}

test('a SKU is unique within a hotel, and free in another', async () => {
  const [{ gm, stock }] = [await bar(), await bar()];
  const rum = () => gm.post(`${stock}/items`, { sku: 'RUM', name: 'Rum' });
  expect(await race(5, rum)).toEqual({ '201': 1, '409 sku_taken': 4 });

  const { results } = await ok(gm.get(`${stock}/items`));
  expect(results.map(({ sku }: any) => sku)).toEqual(['GIN', 'RUM']);
  expect(await outcome(gm.patch(`${stock}/items/${results[1].id}`, { sku: 'GIN' }))).toBe('409 sku_taken');
});

test('movements add up exactly', async () => {
  const { gm, stock, move, onHand } = await bar();
  await ok(move('purchase', 0.1));
  await ok(move('purchase', '0.2'));
  expect(await onHand()).toBe('0.3');

  await ok(move('purchase', '9999999999.9999'));
  expect(await ok(move('sale', 2))).toMatchObject({ quantity: '2', change: '-2', recorded_by: gm.username });
  await ok(move('waste', '0.0001'));
  await ok(move('transfer', -3));
  await ok(move('adjustment', '0.50000'));
  expect(await onHand()).toBe('9999999995.7998');
  expect((await ok(gm.get(`${stock}/movements?kind=purchase`))).count).toBe(3);
});

test('a quantity that cannot be kept as sent is refused, never rounded', async () => {
  const { move, onHand } = await bar();
  for (const quantity of [0.00001, '1.00005', 0.1 + 0.2, 1e10, 1e21, '1e3', '1,5', 'NaN', '', true, [1], null, 0, -1]) {
    const { status, body } = await move('purchase', quantity);
    expect([quantity, status, Object.keys(body.fields)]).toEqual([quantity, 400, ['quantity']]);
  }
  expect(await onHand()).toBe('0');
});

test('movements at the same moment all count', async () => {
  const { move, onHand } = await bar();
  expect(await race(20, () => move('purchase', '1.1'))).toEqual({ '201': 20 });
  expect(await onHand()).toBe('22');
});

test('an item is below par until it reaches it, and one with no par never is', async () => {
  const { gm, stock, move } = await bar();
  await ok(gm.post(`${stock}/items`, { sku: 'ICE', name: '100% water' }));
  const skus = async (query: string) =>
    (await ok(gm.get(`${stock}/items?${query}`))).results.map(({ sku }: any) => sku);

  await ok(move('purchase', '5.9999'));
  expect([await skus('below_par=true'), await skus('below_par=false')]).toEqual([['GIN'], ['ICE']]);
  await ok(move('purchase', '0.0001'));
  expect([await skus('below_par=true'), await skus('below_par=false')]).toEqual([[], ['GIN', 'ICE']]);
  expect([await skus('search=gi'), await skus('search=%25')]).toEqual([['GIN'], ['ICE']]);
});

test('an item keeps its movements, and its quantity cannot be set', async () => {
  const { gm, stock, gin, move } = await bar();
  await ok(move('purchase', 1));
  expect(await outcome(gm.delete(`${stock}/items/${gin.id}`))).toBe('409 item_in_use');
  expect(await outcome(gm.patch(`${stock}/items/${gin.id}`, { quantity_on_hand: 9 }))).toBe('400 validation_error');
});

test("a movement cannot name another hotel's item", async () => {
  const [ours, theirs] = [await bar(), await bar()];
  expect(await outcome(ours.move('sale', 1, { item_id: theirs.gin.id }))).toBe('400 validation_error');
  expect(await theirs.onHand()).toBe('0');
  expect((await ok(ours.gm.get(`${ours.stock}/movements`))).count).toBe(0);
});

test("a movement with no day falls on the hotel's own today", async () => {
  const days = [];
  for (const timezone of ['Pacific/Pago_Pago', 'Pacific/Kiritimati']) {
    const { hotel, move } = await bar();
    await ok(hotel.gm.patch(`${hotel.path}/settings`, { timezone }));
    days.push(Date.parse((await ok(move('sale', 1))).day));
  }
  // These zones are 25 hours apart, so they never share a date.
  expect(days[1]).toBeGreaterThan(days[0]!);
});

test('periods share no day', async () => {
  const { gm, stock, period } = await bar();
  expect(await race(8, () => gm.post(`${stock}/periods`, MARCH))).toEqual({ '201': 1, '409 period_overlap': 7 });
  const april = await period({ name: 'April', start_date: '2024-04-01', end_date: '2024-04-30' });
  expect(await outcome(gm.patch(april.url, { start_date: '2024-03-31' }))).toBe('409 period_overlap');
  expect(await outcome(gm.patch(april.url, { start_date: '2024-05-01' }))).toBe('400 validation_error');
});

test('a closed period takes no movement and no edit until it is reopened', async () => {
  const { hotel, gm, move, onHand, period } = await bar();
  const { url } = await period();
  expect(await ok(gm.post(`${url}/close`))).toMatchObject({ is_closed: true, closed_by: gm.username });

  for (const day of ['2024-03-01', '2024-03-31'])
    expect(await outcome(move('sale', 1, { day }))).toBe('409 period_closed');
  expect(await outcome(gm.patch(url, { is_closed: false }))).toBe('400 validation_error');
  expect(await outcome(gm.patch(url, { closed_at: null }))).toBe('400 validation_error');
  expect(await outcome(gm.patch(url, { end_date: '2024-03-02' }))).toBe('409 period_closed');
  expect(await outcome(gm.delete(url))).toBe('409 period_closed');
  expect(await onHand()).toBe('0');
  await ok(move('sale', 1, { day: '2024-04-01' }));

  expect(await race(3, () => gm.post(`${url}/reopen`))).toEqual({ '200': 1, '409 period_open': 2 });
  await ok(move('sale', 1, { day: '2024-03-31' }));
  expect(await audited(world, hotel, 'stock_period')).toMatchObject([
    { action: 'stock_period.close', actor_name: gm.username },
    { action: 'stock_period.reopen', before: { is_closed: true }, after: { is_closed: false } },
  ]);
});

test('a movement that arrives during a close waits, and is refused', async () => {
  const { gm, move, onHand, period } = await bar();
  const { id, url } = await period();
  const sale = move('sale', 1, { day: '2024-03-10' });
  const { outcomes } = await overtake(world, { table: 'stock_periods', id }, gm.post(`${url}/close`), sale);
  expect(outcomes).toEqual(['200', '409 period_closed']);
  expect(await onHand()).toBe('0');
});

test('a close waits for a movement that is under way', async () => {
  const { gm, gin, move, period } = await bar();
  const { url } = await period();
  const sale = move('sale', 1, { day: '2024-03-10' });
  const meeting = await overtake(world, { table: 'stock_items', id: gin.id }, sale, gm.post(`${url}/close`));
  expect(meeting).toEqual({ waited: true, outcomes: ['201', '200'] });
});

test.each([
  [true, '201', '200'],
  [false, '403 permission_denied', '403 permission_denied'],
])('reopening is granted, and passed on only with that right (%s)', async (can_grant_to_others, passing, second) => {
  const { hotel, gm, period } = await bar();
  const { url } = await period();
  const manager = await hotel.hire({ access_level: 'staff_admin', allowed_navs: ['stock_tracker'] });
  const cook = await hotel.hire({ allowed_navs: ['stock_tracker'] });
  const grant = { kind: 'permission', value: 'stock.reopen' };
  await ok(manager.post(`${url}/close`));
  expect((await ok(manager.get(url))).refusals.reopen).toContain('stock.reopen');

  await ok(gm.post(`/staff/${manager.id}/grants`, { ...grant, can_grant_to_others }));
  await ok(manager.post(`${url}/reopen`));
  await ok(manager.post(`${url}/close`));

  expect(await outcome(manager.post(`/staff/${cook.id}/grants`, grant))).toBe(passing);
  expect(await outcome(cook.post(`${url}/reopen`))).toBe(second);
});
