import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { whole } from '../load.js';

const ROWS = 30_000;
const EDITS = 12;
const LIMIT_MS = 2000;
const POINTS = [['checking'], ['saving', 0.5], ['finishing']];

/** How long a kind of call took at most, and how many failed. */
class Tally {
  calls = 0;
  failed = 0;
  slowest = 0;

  async time(call) {
    const start = performance.now();
    await call.catch(() => (this.failed += 1));
    this.calls += 1;
    this.slowest = Math.max(this.slowest, performance.now() - start);
  }

  toString() {
    return `${this.failed} of ${whole(this.calls)} failed, and the slowest took ${whole(this.slowest)} ms`;
  }

  row(measure, fewestCalls = 1) {
    const isMet = this.calls >= fewestCalls && this.failed === 0 && this.slowest < LIMIT_MS;
    return { measure, result: String(this), target: 'none fails or takes 2 s', isMet };
  }
}

export async function measure(lab) {
  // A group of its own, since one of its hotels ends up very large.
  const group = await lab.group(3);
  const [root, admin, neighbour, colleague] = await group.logins(['admin', 'h0s0', 'h1s0', 'h1s20']);
  const staff = await group.logins(Array.from({ length: 40 }, (_, n) => `h0s${20 + n}`));
  const [otherHotel, deactivations, headOffice, edits] = Array.from({ length: 4 }, () => new Tally());
  const unique = () => `fair-${randomBytes(4).toString('hex')}`;
  const change = (caller, { staffId }, fields) => group.call(caller, 'PATCH', `/staff/${staffId}`, fields);

  const prefix = unique();
  const lines = Array.from(
    { length: ROWS },
    (_, n) => `${prefix}-${n},${prefix}-${n}@example.test,First${n},Last${n},Kitchen`,
  );
  const file = ['Username,Email,First name,Last name,Roles', ...lines].join('\r\n');
  const start = performance.now();
  let end;
  const upload = group
    .call({ headers: { ...admin.headers, 'content-type': 'text/csv' } }, 'POST', `${admin.hotel}/staff/import`, file)
    .finally(() => (end = performance.now()));

  async function askAsOtherHotel() {
    while (!end) {
      await otherHotel.time(group.call(neighbour, 'GET', `${neighbour.hotel}/stock/items`));
      await otherHotel.time(change(neighbour, colleague, { phone_number: String(otherHotel.calls) }));
      await sleep(100);
    }
  }

  /** Returns at that point of the import, or at its end. */
  async function reach(stage, part = 0) {
    while (!end) {
      const progress = await group.call(admin, 'GET', `${admin.hotel}/staff/import/progress`);
      if (progress.stage === stage && progress.done >= progress.total * part) return;
      await sleep(50);
    }
  }

  const editMany = () =>
    Promise.all(
      staff.slice(0, EDITS).map((each) => edits.time(change(admin, each, { phone_number: String(edits.calls) }))),
    );

  async function interrupt() {
    const waiting = editMany();
    await sleep(600);
    if (end) return waiting;
    await deactivations.time(change(admin, staff.pop(), { is_active: false }));
    const { rows } = await group.sql.query('SELECT user_id FROM staff WHERE id = $1', [staff.pop().staffId]);
    const slug = unique();
    await headOffice.time(group.call(root, 'PATCH', `/platform/users/${rows[0].user_id}`, { is_active: false }));
    await headOffice.time(
      group.call(root, 'POST', '/platform/users', { username: slug, platform_roles: ['operations'] }),
    );
    await headOffice.time(group.call(root, 'POST', '/hotels', { name: slug, slug }));
    return waiting;
  }

  async function interruptEachStage() {
    for (const point of POINTS) {
      await reach(...point);
      await interrupt();
    }
    // These wait to the end, since nothing makes the import give way.
    await sleep(1000);
    if (!end) await editMany();
  }

  const [{ created }] = await Promise.all([upload, askAsOtherHotel(), interruptEachStage()]);
  assert.equal(created, ROWS);
  await group.stop();
  return [
    otherHotel.row(
      `Another hotel's requests, while one imports ${whole(ROWS)} rows and sends ${EDITS} edits at a time`,
    ),
    deactivations.row('Deactivating someone in that hotel, at each stage of the import', POINTS.length),
    headOffice.row("Head office's changes meanwhile"),
    { measure: "That hotel's other edits", result: `${edits}; the import took ${((end - start) / 1000).toFixed(1)} s` },
  ];
}
