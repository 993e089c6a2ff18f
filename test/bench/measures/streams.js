import { once } from 'node:events';
import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { ADMINS_PER_HOTEL } from '../group.js';
import { getMe, load, whole } from '../load.js';
import { rateShare } from '../rate-share.js';

const STREAMS = 5000;
const MOST_MS = 1000;
const EDITS = 5;
const PERMISSION = 'stock.manage.assigned';

/** `next` resolves at the first event from now on that passes the test. */
async function follow(url, { headers }) {
  const [response] = await once(get(`${url}/me/events`, { headers, agent: false }), 'response');
  if (response.statusCode !== 200) throw new Error(`/me/events answered ${response.statusCode}`);
  let unread = '';
  let hear;
  response.setEncoding('utf8').on('data', (text) => {
    const events = (unread + text).split('\n\n');
    unread = events.pop();
    for (const event of events) if (event.startsWith('event: access')) hear?.(event);
  });
  const next = (test) => new Promise((resolve) => (hear = (event) => test(event) && resolve()));
  await next(() => true);
  return { response, next };
}

async function followAll(url, logins) {
  const streams = [];
  for (let first = 0; first < logins.length; first += 100)
    streams.push(...(await Promise.all(logins.slice(first, first + 100).map((login) => follow(url, login)))));
  // The first look at a new stream identifies its caller again, which is part of opening it.
  await sleep(2000);
  return streams;
}

function closeAll(streams) {
  const closed = streams.filter(({ response }) => response.closed).length;
  for (const { response } of streams) response.destroy();
  if (closed > 0) throw new Error(`${closed} streams were closed.`);
}

/** From before an edit is sent until the last of the streams has told of it: the slowest of several, to and fro. */
async function slowestArrival(streams, text, edit) {
  let slowest = 0;
  for (let turn = 0; turn < 2 * EDITS; turn++) {
    const isGiven = turn % 2 === 0;
    const told = Promise.all(streams.map(({ next }) => next((event) => event.includes(text) === isGiven)));
    const start = performance.now();
    await edit(isGiven);
    await Promise.race([told, sleep(10 * MOST_MS, undefined, { ref: false })]);
    slowest = Math.max(slowest, performance.now() - start);
  }
  return slowest;
}

const arrival = (measure, ms) => ({
  measure,
  result: `${whole(ms)} ms, the slowest of ${2 * EDITS}`,
  target: 'under 1 s',
  isMet: ms < MOST_MS,
});

export async function measure(lab) {
  const [quiet, followed] = [await lab.group(1000), await lab.group(1000)];
  const requests = (await quiet.logins(quiet.spread(ADMINS_PER_HOTEL))).map(getMe);
  // All of the first hotel's staff, and the rest spread over the other hotels.
  const ofHotel = Array.from({ length: 100 }, (_, index) => `h0s${index}`);
  const names = [...new Set([...ofHotel, ...followed.spread(ADMINS_PER_HOTEL, STREAMS)])].slice(0, STREAMS);
  const logins = await followed.logins(names);

  // Left open, the streams would take their CPU time from the quiet server too, and flatter the share.
  async function around(run) {
    const open = await followAll(followed.url, logins);
    return run().finally(() => closeAll(open));
  }

  // A new server needs longer than one short trial to reach its speed.
  for (const { url } of [quiet, followed]) await load(url, requests, { seconds: 3 });
  const share = await rateShare('/me with 5,000 open event streams, as a share of its rate with none', 0.9, {
    plain: { group: quiet, requests },
    loaded: { group: followed, requests, around },
  });

  const streams = await followAll(followed.url, logins);
  const [root] = await followed.logins(['admin']);
  const { staffId, hotel } = logins[ADMINS_PER_HOTEL];
  const { allowed_navs: navs } = await followed.call(logins[ADMINS_PER_HOTEL], 'GET', '/me');
  const forOne = await slowestArrival([streams[ADMINS_PER_HOTEL]], '"bookings"', (isGiven) =>
    followed.call(root, 'PATCH', `/staff/${staffId}/permissions`, {
      allowed_navs: isGiven ? [...navs, 'bookings'] : navs,
    }),
  );
  // An admin's level gives the permission anyway, so their streams are looked at again, and have nothing to tell.
  const { permissions } = await followed.call(root, 'GET', `${hotel}/roles/staff`);
  const forAll = await slowestArrival(streams.slice(ADMINS_PER_HOTEL, ofHotel.length), PERMISSION, (isGiven) =>
    followed.call(root, 'PATCH', `${hotel}/roles/staff`, {
      permissions: isGiven ? [...permissions, PERMISSION] : permissions,
    }),
  );

  const megabytes = followed.residentMegabytes();
  closeAll(streams);
  await Promise.all([quiet.stop(), followed.stop()]);
  return [
    share,
    { measure: 'Memory with those streams open', result: `${whole(megabytes)} MB` },
    arrival("A change to one person's menu reaches their stream", forOne),
    arrival('A change to a role that a whole hotel holds reaches all of their streams', forAll),
  ];
}
