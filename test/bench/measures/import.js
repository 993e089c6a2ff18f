import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { interleaved, whole } from '../load.js';

export async function measure(lab) {
  // A group of its own, so that the imported people swell no other measure's data.
  const group = await lab.group(10);
  const [root, bystander] = await group.logins(['admin', 'h0s20']);

  /** Imports into a new hotel, while a bystander asks for /me 20 times a second. */
  const importing = (rows) => async () => {
    // The last import's events would otherwise still be going out.
    await group.sql.query('DELETE FROM outbox_messages');
    const slug = `import-${randomBytes(4).toString('hex')}`;
    await group.call(root, 'POST', '/hotels', { name: slug, slug });
    const lines = Array.from(
      { length: rows },
      (_, n) => `${slug}-${n},${slug}-${n}@example.test,First${n},Last${n},0123${n},Kitchen,Home; Stock Tracker`,
    );
    const file = ['Username,Email,First name,Last name,Phone,Roles,Navs', ...lines].join('\r\n');
    const start = performance.now();
    let end;
    const upload = group
      .call({ headers: { ...root.headers, 'content-type': 'text/csv' } }, 'POST', `/hotels/${slug}/staff/import`, file)
      .finally(() => (end = performance.now()));
    let longestWait = 0;
    while (!end) {
      const asked = performance.now();
      await group.call(bystander, 'GET', '/me');
      longestWait = Math.max(longestWait, performance.now() - asked);
      await Promise.race([upload, sleep(50)]);
    }
    assert.equal((await upload).created, rows);
    return { seconds: (end - start) / 1000, longestWait };
  };

  const { small } = await interleaved({ small: importing(5000) });
  const large = await importing(50_000)();
  await group.stop();
  const waited = ({ longestWait }) => `the slowest /me meanwhile took ${whole(longestWait)} ms`;
  const factor = large.seconds / small.seconds;
  return [
    {
      measure: 'Importing 5,000 new staff from CSV',
      result: `${small.seconds.toFixed(1)} s; ${waited(small)}`,
      target: 'under 10 s',
      isMet: small.seconds < 10,
    },
    {
      measure: 'Importing 50,000, once',
      result: `${large.seconds.toFixed(1)} s, ${factor.toFixed(1)} times as long; ${waited(large)}`,
      target: 'about 10 times (at most 12.5)',
      isMet: factor <= 12.5,
    },
  ];
}
