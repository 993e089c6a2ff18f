import { setTimeout as sleep } from 'node:timers/promises';
import { ADMINS_PER_HOTEL, TOKENS } from '../group.js';
import { atLeast, getMe, interleaved, load, SECONDS, visitAll, whole } from '../load.js';

const PER_SECOND = 10;

export async function measure(lab) {
  const group = await lab.group(100);
  // Every token is in the hotel that changes: its 90 regular staff, signed in about 11 times each.
  const staff = await group.logins(
    Array.from({ length: TOKENS }, (_, index) => `h0s${ADMINS_PER_HOTEL + (index % 90)}`),
  );
  const [admin] = await group.logins(['h0s0']);
  const requests = staff.map(getMe);
  await visitAll(group.url, requests);

  let step = 0;
  const editPerson = (count) => {
    const navs = ['home', 'chat', 'stock_tracker', 'attendance', ...(count % 2 ? [] : ['bookings'])];
    return group.call(admin, 'PATCH', `/staff/${staff[Math.floor(count / 2) % 90].staffId}/permissions`, {
      allowed_navs: navs,
    });
  };
  const { permissions } = await group.call(admin, 'GET', `${admin.hotel}/roles/staff`);
  const editRole = (count) =>
    group.call(admin, 'PATCH', `${admin.hotel}/roles/staff`, {
      permissions: [...permissions, ...(count % 2 ? [] : ['chat.moderate'])],
    });

  // Changes go out on the clock, whether or not the last one has been answered.
  const amid = (change) => async () => {
    let done = 0;
    const changes = Array.from({ length: SECONDS * PER_SECOND }, (_, tick) =>
      sleep((tick * 1000) / PER_SECOND)
        .then(() => change(step++))
        .then(() => done++),
    );
    const measured = load(group.url, requests).then((result) => ({ ...result, changes: done / SECONDS }));
    return (await Promise.all([measured, ...changes]))[0];
  };
  const { quiet, people, role } = await interleaved({
    quiet: () => load(group.url, requests),
    people: amid(editPerson),
    role: amid(editRole),
  });
  await group.stop();

  // Changes that had not been stored when the load ended did not weigh on it.
  const row = (title, { rate, changes }) => {
    const detail = `${whole(rate)} against ${whole(quiet.rate)} requests/s, with ${changes.toFixed(1)} edits/s stored`;
    const result = atLeast(title, rate / quiet.rate, 0.7, detail);
    return { ...result, isMet: result.isMet && changes >= 0.95 * PER_SECOND };
  };
  return [
    row("/me amid 10 edits of people's access a second, as a share of its quiet rate", people),
    row('The same amid 10 edits a second of a role that all 100 hold', role),
  ];
}
