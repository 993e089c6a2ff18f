// Better Auth with its organization plugin, as the yardstick: 100 organizations of 10 signed-in members.
import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { betterAuth } from 'better-auth';
import { getMigrations } from 'better-auth/db/migration';
import { toNodeHandler } from 'better-auth/node';
import { organization } from 'better-auth/plugins';
import pg from 'pg';

const { DATABASE_URL, PORT, COOKIE_FILE } = process.env;
const database = new pg.Pool({ connectionString: DATABASE_URL, max: 10 });
const options = {
  database,
  baseURL: `http://127.0.0.1:${PORT}`,
  secret: randomBytes(32).toString('hex'),
  plugins: [organization()],
  session: { cookieCache: { enabled: false } },
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  // Signing in is not measured, so hashing would only slow the set-up.
  emailAndPassword: {
    enabled: true,
    password: { hash: async (text) => text, verify: async ({ hash, password }) => hash === password },
  },
};
await database.query('DROP SCHEMA public CASCADE; CREATE SCHEMA public');
await (await getMigrations(options)).runMigrations();
const auth = betterAuth(options);

const cookies = [];
let organizationId;
for (let index = 0; index < 1000; index++) {
  const body = { name: `User ${index}`, email: `user${index}@example.test`, password: randomBytes(8).toString('hex') };
  const { headers, response } = await auth.api.signUpEmail({ body, returnHeaders: true });
  const userId = response.user.id;
  if (index % 10 === 0) {
    organizationId = (
      await auth.api.createOrganization({ body: { name: `Hotel ${index}`, slug: `hotel-${index}`, userId } })
    ).id;
  } else {
    await auth.api.addMember({ body: { userId, organizationId, role: 'admin' } });
  }
  await database.query('UPDATE session SET "activeOrganizationId" = $1 WHERE "userId" = $2', [organizationId, userId]);
  cookies.push(headers.getSetCookie()[0].split(';')[0]);
}
await database.query('VACUUM ANALYZE');
await writeFile(COOKIE_FILE, JSON.stringify(cookies));
createServer(toNodeHandler(auth)).listen(PORT, '127.0.0.1', () => console.log('The peer is ready'));
