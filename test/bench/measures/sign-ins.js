import { generatePassword, PasswordHasher } from '../../../dist/users/password-hasher.js';
import { loadConfig } from '../../../dist/infra/config/load-config.js';
import { ADMINS_PER_HOTEL } from '../group.js';
import { getMe, interleaved, load, visitAll, whole } from '../load.js';

export async function measure(lab) {
  const group = await lab.group(100);
  const requests = (await group.logins(group.spread(ADMINS_PER_HOTEL))).map(getMe);
  await visitAll(group.url, requests);

  const shift = group.spread(80, 100);
  const password = generatePassword();
  const hasher = new PasswordHasher(await loadConfig({ ...lab.secrets, KEYRACK_DATA_DIR: lab.directory }));
  await group.sql.query('UPDATE users SET password_hash = $1 WHERE username = ANY($2)', [
    await hasher.hash(password),
    shift,
  ]);

  // A sign-in that is refused throws, and fails the benchmark.
  const { burst } = await interleaved({
    async burst() {
      const start = performance.now();
      const signIns = Promise.all(
        shift.map((username) => group.call({}, 'POST', '/auth/login', { username, password })),
      );
      const [{ p99 }, end] = await Promise.all([
        load(group.url, requests, { seconds: 300, until: signIns }),
        signIns.then(() => performance.now()),
      ]);
      return { p99, seconds: (end - start) / 1000 };
    },
  });
  await group.stop();
  return [
    {
      measure: '/me during a burst of 100 sign-ins from one address',
      result: `p99 ${whole(burst.p99)} ms; all 100 served in ${whole(burst.seconds)} s`,
      target: 'p99 under 250 ms, all served',
      isMet: burst.p99 < 250,
    },
  ];
}
