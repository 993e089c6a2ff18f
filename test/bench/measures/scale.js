import { ADMINS_PER_HOTEL } from '../group.js';
import { getMe, interleaved, load, visitAll } from '../load.js';

const LIMIT = 1.25;

async function requestsFor(group) {
  const admins = await group.logins(group.spread(0));
  const staff = await group.logins(group.spread(ADMINS_PER_HOTEL));
  const targets = await group.logins(group.spread(50));
  await visitAll(group.url, [...admins, ...staff].map(getMe));
  const edit = ({ headers }, index, navs) => ({
    method: 'PATCH',
    path: `/staff/${targets[index].staffId}/permissions`,
    headers,
    body: { allowed_navs: navs },
  });
  return {
    '/me': staff.map(getMe),
    'Staff search': admins.map(({ headers, hotel }) => ({ path: `${hotel}/staff?search=chloe`, headers })),
    'An audit page': admins.map(({ headers, hotel }) => ({ path: `${hotel}/audit`, headers })),
    // Last, since it fills the two trails unevenly. The second half undoes the first, so that each edit really writes.
    "The editor's PATCH": ['bookings', 'chat'].flatMap((nav) =>
      admins.map((admin, index) => edit(admin, index, ['home', nav])),
    ),
  };
}

export async function measure(lab) {
  const groups = [await lab.group(100), await lab.group(1000)];
  const requests = [await requestsFor(groups[0]), await requestsFor(groups[1])];
  const rows = [];
  for (const name of Object.keys(requests[0])) {
    console.error(name);
    const trial = (index) => () => load(groups[index].url, requests[index][name]);
    const { small, large } = await interleaved({ small: trial(0), large: trial(1) });
    const ratio = large.median / small.median;
    rows.push({
      measure: `${name}: latency with 100,000 staff, times that with 10,000`,
      result: `${ratio.toFixed(2)} (${large.median.toFixed(1)} against ${small.median.toFixed(1)} ms)`,
      target: `at most ${LIMIT}`,
      isMet: ratio <= LIMIT,
    });
  }
  await Promise.all(groups.map((group) => group.stop()));
  return rows;
}
