import { ADMINS_PER_HOTEL } from '../group.js';
import { atLeast, getMe, interleaved, load, median, SECONDS, whole } from '../load.js';

const FLAT = 1.1;

/** A server of its own for so many people. Its resident size is read every second, from before the first one calls. */
async function serve(lab, count) {
  const group = await lab.group(1000);
  const logins = await group.logins(group.spread(ADMINS_PER_HOTEL, count));
  const samples = [];
  const timer = setInterval(() => samples.push(group.residentMegabytes()), 1000).unref();
  const stop = () => (clearInterval(timer), group.stop());
  const me = logins.map(getMe);
  // wrk goes on from where it stopped, so this reaches everyone.
  for (let sent = 0; sent < count;) sent += (await load(group.url, me, { seconds: 2 })).count;
  return { group, logins, me, samples, stop };
}

const mostlyMe = (logins) =>
  logins.flatMap((login, index) => [
    getMe(login),
    ...(index % 10 ? [] : [{ path: `${login.hotel}/stock/items`, headers: login.headers }]),
  ]);

async function memoryOf({ group, logins, samples }, measure, limit) {
  const first = samples.length;
  await load(group.url, mostlyMe(logins), { seconds: 5 * SECONDS });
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

async function trial({ group, me }) {
  const before = group.cpuSeconds();
  const { rate, count } = await load(group.url, me, { seconds: Math.ceil(SECONDS / 3) });
  return { rate, microseconds: ((group.cpuSeconds() - before) * 1e6) / count };
}

export async function measure(lab) {
  const [small, large] = [await serve(lab, 1000), await serve(lab, 30_000)];
  const rows = [
    await memoryOf(small, 'Memory with 100,000 staff, under load from 1,000 people', 300),
    await memoryOf(large, 'The same from 30,000 people', 400),
  ];
  const { few, many } = await interleaved({ few: () => trial(small), many: () => trial(large) });
  await Promise.all([small.stop(), large.stop()]);
  const rates = `${whole(many.rate)} against ${whole(few.rate)} requests/s`;
  const costs = `${whole(many.microseconds)} against ${whole(few.microseconds)} µs of CPU each`;
  const title = '/me with 30,000 people active, as a share of its rate with 1,000';
  return [atLeast(title, many.rate / few.rate, 0.85, `${rates}, ${costs}`), ...rows];
}
