import { ADMINS_PER_HOTEL } from '../group.js';
import { getMe, load, median, SECONDS, whole } from '../load.js';

const LIMIT_MB = 300;
const FLAT = 1.1;

/** `requests` are sent for the whole time, and the process's resident size is read every second. */
async function watch(lab, title, requestsFor) {
  const group = await lab.group(1000);
  const requests = await requestsFor(group);
  const samples = [];
  const timer = setInterval(() => samples.push(group.residentMegabytes()), 1000);
  await load(group.url, requests, { seconds: 18 * SECONDS }).finally(() => clearInterval(timer));
  await group.stop();
  console.error(
    samples
      .filter((_, index) => index % 5 === 0)
      .map(whole)
      .join(' '),
  );
  const third = Math.floor(samples.length / 3);
  const [peak, middle, last] = [
    Math.max(...samples),
    median(samples.slice(third, -third)),
    median(samples.slice(-third)),
  ];
  return {
    measure: title,
    result: `peak ${whole(peak)} MB; ${whole(middle)} MB in the middle third, ${whole(last)} MB in the last`,
    target: `under ${LIMIT_MB} MB, and flat`,
    isMet: peak < LIMIT_MB && last < middle * FLAT,
  };
}

const mostlyMe = (logins) =>
  logins.flatMap((login, index) => [
    getMe(login),
    ...(index % 10 ? [] : [{ path: `${login.hotel}/stock/items`, headers: login.headers }]),
  ]);

export async function measure(lab) {
  const people = (count) => async (group) => mostlyMe(await group.logins(group.spread(ADMINS_PER_HOTEL, count)));
  return [
    await watch(lab, 'Memory with 100,000 staff, under load from 1,000 tokens', people(1000)),
    await watch(lab, 'The same from 30,000 people, which overflows the caches', people(30_000)),
  ];
}
