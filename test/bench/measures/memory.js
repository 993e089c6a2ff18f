import { ADMINS_PER_HOTEL } from '../group.js';
import { getMe, load, median, SECONDS, whole } from '../load.js';
import { rateShare } from '../rate-share.js';

const FLAT = 1.1;

/** A server of its own for so many people. Its resident size is read every second, from before the first one calls. */
async function serve(lab, count) {
  const group = await lab.group(1000);
  const logins = await group.logins(group.spread(ADMINS_PER_HOTEL, count));
  // Under the idle limit each login's use is written once a minute. As on a working day, they do not fall due together.
  await group.sql.query(`UPDATE sessions SET last_seen_at = now() - random() * interval '1 minute'
    WHERE created_at = (SELECT max(created_at) FROM sessions)`);
  const samples = [];
  const timer = setInterval(() => samples.push(group.residentMegabytes()), 1000).unref();
  const stop = () => (clearInterval(timer), group.stop());
  const requests = logins.map(getMe);
  // wrk goes on from where it stopped, so this reaches everyone.
  for (let sent = 0; sent < count;) sent += (await load(group.url, requests, { seconds: 2 })).count;
  return { group, logins, requests, samples, stop };
}

const mostlyMe = (logins) =>
  logins.flatMap((login, index) => [
    getMe(login),
    ...(index % 10 ? [] : [{ path: `${login.hotel}/stock/items`, headers: login.headers }]),
  ]);

async function memoryOf({ group, logins, samples }, measure, limit) {
  const first = samples.length;
  await load(group.url, mostlyMe(logins), { seconds: 4 * SECONDS });
  const third = Math.floor((samples.length - first) / 3);
  const [peak, middle, last] = [
    Math.max(...samples),
    median(samples.slice(first + third, -third)),
    median(samples.slice(-third)),
  ];
  console.error(samples.map(whole).join(' '));
  return {
    measure,
    result: `peak ${whole(peak)} MB; ${whole(middle)} MB in the middle third, ${whole(last)} MB in the last`,
    target: `under ${limit} MB, and flat`,
    isMet: peak < limit && last < middle * FLAT,
  };
}

export async function measure(lab) {
  const plain = await serve(lab, 1000);
  const few = await memoryOf(plain, 'Memory with 100,000 staff, under load from 1,000 people', 300);
  const loaded = await serve(lab, 30_000);
  const many = await memoryOf(loaded, 'The same from 30,000 people', 400);
  const share = await rateShare('/me with 30,000 people active, as a share of its rate with 1,000', 0.85, {
    plain,
    loaded,
  });
  await Promise.all([plain.stop(), loaded.stop()]);
  return [share, few, many];
}
