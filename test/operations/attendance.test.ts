import { beforeAll, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { inHours, World, type Member } from '../support/world.js';
import { audited, overtake, race } from './helpers.js';

let world: World;
beforeAll(async () => {
  world = await World.start();
});

async function workplace(timezone = 'Europe/Dublin') {
  const hotel = await world.hotel({ timezone });
  const { gm } = hotel;
  const url = `${hotel.path}/attendance`;
  await ok(gm.post(`${hotel.path}/departments`, { name: 'Kitchen', slug: 'kitchen' }));
  const [cook, porter] = [await hotel.hire({ department: 'kitchen' }), await hotel.hire()];
  const worked = ({ id }: Member, clock_in = '2024-06-03T09:00Z', clock_out = '2024-06-03T17:00Z') =>
    gm.post(url, { staff_id: id, clock_in, clock_out });
  const roster = async () => {
    const { id } = await ok(
      gm.post(`${url}/rosters`, { name: '2030', start_date: '2030-01-01', end_date: '2030-12-31' }),
    );
    const plan = (who: Member, day: string, start_time = '22:00', end_time = '06:00') =>
      gm.post(`${url}/rosters/${id}/shifts`, { staff_id: who.id, day, start_time, end_time });
    return { id, url: `${url}/rosters/${id}`, plan };
  };
  return { hotel, gm, url, cook, porter, worked, roster };
}

const staffIn = async (who: Member, url: string) =>
  (await ok(who.get(url))).results.map(({ staff_id }: any) => staff_id);

test('a person has one open shift, however often they tap', async () => {
  const { gm, url, cook } = await workplace();
  expect(await race(8, () => cook.post(`${url}/clock-in`))).toEqual({ '201': 1, '409 already_clocked_in': 7 });
  expect(await staffIn(gm, `${url}?is_open=true`)).toEqual([cook.id]);
  expect(await race(8, () => cook.post(`${url}/clock-out`))).toEqual({ '200': 1, '409 not_clocked_in': 7 });
  expect(await staffIn(gm, `${url}?is_open=true`)).toEqual([]);
  await ok(cook.post(`${url}/clock-in`));
});

test('regular staff see only their own rows, whatever they filter by', async () => {
  const { gm, url, cook, porter, worked, roster } = await workplace();
  const year = await roster();
  for (const who of [cook, porter]) {
    await ok(worked(who));
    await ok(year.plan(who, '2030-02-01'));
  }

  for (const list of [url, `${year.url}/shifts`]) {
    expect(await staffIn(porter, list)).toEqual([porter.id]);
    expect((await ok(porter.get(`${list}?page_size=1`))).count).toBe(1);
    expect(await staffIn(porter, `${list}?staff_id=${cook.id}`)).toEqual([]);
    expect(await staffIn(porter, `${list}?department=kitchen`)).toEqual([]);
    expect(await staffIn(gm, `${list}?department=kitchen`)).toEqual([cook.id]);
    expect(await staffIn(gm, list)).toHaveLength(2);
  }
  const [own] = (await ok(porter.get(url))).results;
  expect(await ok(porter.get(`${url}/${own.id}`))).toEqual(own);
});

test('nobody corrects, approves, adds or deletes their own hours', async () => {
  const { gm, url, worked } = await workplace();
  await ok(gm.post(`${url}/clock-in`));
  const own = `${url}/${(await ok(gm.post(`${url}/clock-out`))).id}`;
  for (const call of [
    gm.post(`${own}/approve`),
    gm.patch(own, { clock_in: inHours(-9) }),
    gm.delete(own),
    worked(gm),
  ]) {
    expect(await outcome(call)).toBe('403 own_attendance');
  }
  expect(await ok(world.root.post(`${own}/approve`))).toMatchObject({ approved_by: 'admin' });
});

test('an approval names who gave it, and a change of times withdraws it', async () => {
  const { hotel, gm, url, cook, worked } = await workplace();
  const record = `${url}/${(await ok(worked(cook))).id}`;
  expect(await race(3, () => gm.post(`${record}/approve`))).toEqual({ '200': 1, '409 already_approved': 2 });
  const sameTimes = { clock_in: '2024-06-03T10:00+01:00', note: 'Checked' };
  expect(await ok(gm.patch(record, sameTimes))).toMatchObject({ approved_by: gm.username, minutes: 480 });
  expect(await ok(gm.patch(record, { clock_out: '2024-06-03T18:00Z' }))).toMatchObject({
    approved_by: null,
    minutes: 540,
  });

  expect(await audited(world, hotel, 'attendance')).toMatchObject([
    { action: 'attendance.create' },
    { action: 'attendance.approve', actor_name: gm.username },
    { action: 'attendance.correct', after: { note: 'Checked' } },
    { before: { clock_out: '2024-06-03T17:00:00.000Z' }, after: { clock_out: '2024-06-03T18:00:00.000Z' } },
  ]);
});

test('hours cannot run backwards, lie in the future, overlap, or be approved while open', async () => {
  const { gm, url, cook, worked } = await workplace();
  const record = `${url}/${(await ok(worked(cook))).id}`;
  expect(await outcome(gm.patch(record, { clock_out: '2024-06-03T09:00Z' }))).toBe('400 validation_error');
  expect(await outcome(gm.patch(record, { clock_out: inHours(1) }))).toBe('400 validation_error');
  expect(await outcome(worked(cook, '2024-06-03T16:59Z', '2024-06-03T20:00Z'))).toBe('409 shift_overlap');
  const open = await ok(cook.post(`${url}/clock-in`));
  expect(await outcome(gm.post(`${url}/${open.id}/approve`))).toBe('409 shift_open');
});

test("a shift belongs to the hotel's day on which it began, on a day of 25 hours too", async () => {
  const { gm, url, cook, worked } = await workplace('America/New_York');
  const shifts = [
    await ok(worked(cook, '2024-11-02T23:59-04:00', '2024-11-03T06:00-05:00')),
    await ok(worked(cook, '2024-11-03T23:30-05:00', '2024-11-03T23:59-05:00')),
    await ok(worked(cook, '2024-11-04T00:00-05:00', '2024-11-04T01:00-05:00')),
  ];
  expect(shifts.map(({ day, minutes }) => `${day} ${minutes}`)).toEqual([
    '2024-11-02 421',
    '2024-11-03 29',
    '2024-11-04 60',
  ]);
  expect((await ok(gm.get(`${url}?from=2024-11-03&to=2024-11-03`))).results).toEqual([shifts[1]]);
});

test('a rostered night is an hour shorter or longer when the clocks change', async () => {
  const { gm, cook, porter, roster } = await workplace();
  const { url, plan } = await roster();
  expect(await ok(plan(cook, '2030-03-30'))).toMatchObject({ minutes: 420, ends_at: '2030-03-31T05:00:00.000Z' });
  const autumn = await ok(plan(cook, '2030-10-26'));
  expect(autumn).toMatchObject({ minutes: 540, starts_at: '2030-10-26T21:00:00.000Z' });
  expect(await ok(gm.patch(`${url}/shifts/${autumn.id}`, { end_time: '23:00' }))).toMatchObject({ minutes: 60 });

  expect((await plan(porter, '2030-03-31', '01:30')).body.detail).toContain('There is no 01:30 on 2030-03-31');
  expect((await ok(plan(porter, '2030-10-27', '01:30'))).starts_at).toBe('2030-10-27T00:30:00.000Z');
});

test('shifts stay inside their roster and apart from each other, and so do rosters', async () => {
  const { gm, url: attendance, cook, roster } = await workplace();
  const { url, plan } = await roster();
  expect(await race(4, () => plan(cook, '2030-12-31'))).toEqual({ '201': 1, '409 shift_overlap': 3 });
  expect(await outcome(plan(cook, '2031-01-01'))).toBe('400 validation_error');
  expect(await outcome(gm.patch(url, { end_date: '2030-12-30' }))).toBe('409 shifts_outside');
  await ok(gm.patch(url, { start_date: '2030-12-31' }));
  const next = { name: 'Next', start_date: '2030-12-31', end_date: '2031-01-07' };
  expect(await outcome(gm.post(`${attendance}/rosters`, next))).toBe('409 period_overlap');
});

test('a finalised roster is locked, even against a shift that races it', async () => {
  const { gm, cook, roster } = await workplace();
  const { id, url, plan } = await roster();
  const shift = `${url}/shifts/${(await ok(plan(cook, '2030-02-01'))).id}`;

  const late = plan(cook, '2030-02-02');
  const { outcomes } = await overtake(world, { table: 'roster_periods', id }, gm.post(`${url}/finalise`), late);
  expect(outcomes).toEqual(['200', '409 roster_finalised']);
  for (const call of [
    gm.patch(shift, { note: 'Late' }),
    gm.delete(shift),
    gm.patch(url, { name: 'New' }),
    gm.delete(url),
  ]) {
    expect(await outcome(call)).toBe('409 roster_finalised');
  }
  expect(await outcome(gm.patch(url, { is_finalised: false }))).toBe('400 validation_error');
});

test("no shift can name another hotel's, inactive or deleted staff", async () => {
  const { hotel, gm, url, cook, porter, worked, roster } = await workplace();
  const year = await roster();
  const shift = `${year.url}/shifts/${(await ok(year.plan(cook, '2030-02-01'))).id}`;
  await ok(gm.patch(`/staff/${porter.id}`, { is_active: false }));

  for (const who of [(await world.hotel()).gm, porter, await world.userWithoutProfile(hotel)]) {
    const named = { staff_id: who.id };
    for (const call of [
      worked(who),
      gm.post(`${url}/clock-in`, named),
      year.plan(who, '2030-02-02'),
      gm.patch(shift, named),
    ]) {
      expect((await call).body.fields).toEqual({ staff_id: [expect.stringContaining('no active staff member')] });
    }
  }
  expect([await staffIn(gm, url), await staffIn(gm, `${year.url}/shifts`)]).toEqual([[], [cook.id]]);
});

test('a transfer leaves an open shift and a locked roster behind, and the person clocks in afresh', async () => {
  const { gm, url, cook, roster } = await workplace();
  const year = await roster();
  await ok(year.plan(cook, '2030-02-01'));
  await ok(gm.post(`${year.url}/finalise`));
  await ok(cook.post(`${url}/clock-in`));
  const next = await world.hotel();

  await ok(world.root.post(`/staff/${cook.id}/transfer`, { hotel_slug: next.slug }));

  await ok(next.gm.post(`${next.path}/attendance/clock-in`, { staff_id: cook.id }));
  const [left] = (await ok(gm.get(url))).results;
  const closed = await ok(gm.post(`${url}/clock-out`, { staff_id: left.staff_id }));
  expect(closed).toMatchObject({ id: left.id, staff_name: cook.username, clock_out: expect.any(String) });
  expect(await staffIn(gm, `${year.url}/shifts`)).toEqual([left.staff_id]);
});
