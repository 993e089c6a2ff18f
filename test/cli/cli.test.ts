import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startServer, type TestServer } from '../support/server.js';
import { keyrack, ROOT, scratchDir, spawnNode } from '../support/server-process.js';
import { me, printedPassword, signIn } from '../support/printed-logins.js';

let server: TestServer;

beforeAll(async () => {
  server = await startServer();
});

function seedFile(content: string | Buffer) {
  const path = join(scratchDir(), 'hotels');
  writeFileSync(path, content);
  return server.cli('seed', '--file', path);
}

const hotelsLike = (slug: string) =>
  server.sql('SELECT name, timezone, governance FROM hotels WHERE slug LIKE $1 ORDER BY slug', [slug]);

test.each(['start', 'seed', 'import-django', 'migrate', 'backup', 'restore', 'db-url', 'admin reset-password'])(
  '%s --help explains itself',
  async (command) => {
    expect(await keyrack([...command.split(' '), '--help'], {})).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Usage: keyrack ${command}`),
    });
  },
);

test.each(['serve', 'start --port', 'seed', 'seed --name One', 'seed --file a --slug b', 'backup'])(
  '`keyrack %s` is a misuse',
  async (line) => {
    expect(await keyrack(line.split(' '), {})).toMatchObject({ code: 2, stderr: expect.stringContaining('--help') });
  },
);

test('prisma db seed passes on a name with a space, and a second run changes nothing', async () => {
  const args = ['--name', 'Harbour View', '--slug', 'harbour-view', '--admin', 'gm'];
  const prisma = join(ROOT, 'node_modules/prisma/build/index.js');
  const env = { ...server.env, CHECKPOINT_DISABLE: '1', PRISMA_ENGINES_MIRROR: 'http://127.0.0.1:9' };
  const first = await spawnNode([prisma, 'db', 'seed', '--', ...args], env, ROOT).ended;
  expect(first).toMatchObject({ code: 0, stdout: expect.stringContaining('Created harbour-view.') });

  const second = await server.cli('seed', ...args);
  expect(second).toMatchObject({ code: 0, stdout: expect.stringContaining('harbour-view already exists.') });
  const { body } = await signIn(server, 'gm', printedPassword(first.stdout, 'gm')).expect(200);
  expect(body).toMatchObject({ hotel_name: 'Harbour View', access_level: 'super_staff_admin' });
});

describe('seed --file', () => {
  const list = (prefix: string) => [
    {
      name: 'Hôtel du Port',
      slug: `${prefix}-1`,
      admin: `${prefix}-gm`,
      timezone: 'Europe/Paris',
      governance: 'franchise',
    },
    { name: 'Dunes', slug: `${prefix}-2` },
  ];
  const csv = (prefix: string) =>
    `Our hotels\r\nHotel Name;Slug;Admin;Time Zone;Governance;Stars\r\nHôtel du Port ;${prefix}-1;${prefix}-gm;Europe/Paris;Franchise;4\r\n\r\nDunes;${prefix}-2;;;;3\r\n`;

  test.each([
    ['a JSON list', 'list', JSON.stringify(list('list'))],
    ['a JSON object after a byte-order mark', 'bom', `\uFEFF${JSON.stringify({ hotels: list('bom') })}`],
    ['JSON in UTF-16', 'wide', Buffer.from(`\uFEFF${JSON.stringify(list('wide'))}`, 'utf16le')],
    ['a CSV under a title in brackets', 'title', `[Draft] ${csv('title')}`],
    ['a CSV as Excel saves it', 'excel', Buffer.from(csv('excel'), 'latin1')],
  ])('reads %s', async (_, prefix, content) => {
    const { code, stdout, stderr } = await seedFile(content);

    expect(code).toBe(0);
    expect(stderr.includes('Ignored the column "Stars".')).toBe(['excel', 'title'].includes(prefix));
    expect(await hotelsLike(`${prefix}-%`)).toEqual([
      { name: 'Hôtel du Port', timezone: 'Europe/Paris', governance: 'franchise' },
      { name: 'Dunes', timezone: 'UTC', governance: 'hotel' },
    ]);
    await signIn(server, `${prefix}-gm`, printedPassword(stdout, `${prefix}-gm`)).expect(200);
  });

  test.each([
    ['[{"name": "A",]', 'not valid JSON'],
    ['// ours\n[\n  {"name": "A",\n  "slug": "bad-a"}\n]', 'not valid JSON'],
    ['{"name": "A", "slug": "bad-a"}', 'must be a list of hotels'],
    ['[]', 'lists no hotels'],
    ['', 'The file is empty'],
    ['name,stars\nA,4\n', 'Slug'],
    ['[{"name": "A", "slug": "bad-a"}, {"name": "B", "slug": "Not A Slug"}]', 'slug'],
  ])('refuses %j whole, and says why', async (content, cause) => {
    const { code, stderr } = await seedFile(content);

    expect([code, stderr]).toEqual([1, expect.stringContaining(cause)]);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(await hotelsLike('bad-%')).toEqual([]);
  });

  test('names a file that is not there', async () => {
    expect(await server.cli('seed', '--file', 'nowhere.json')).toMatchObject({
      code: 1,
      stderr: 'There is no file nowhere.json.\n',
    });
  });
});

test('admin reset-password lets a locked-out superuser back in, and ends the old logins', async () => {
  const { body } = await signIn(server, 'admin', server.adminPassword).expect(200);
  const { stdout } = await server.cli('admin', 'reset-password');

  await me(server, body.token).expect(401);
  await signIn(server, 'admin', server.adminPassword).expect(401);
  await signIn(server, 'admin', printedPassword(stdout, 'admin')).expect(200);
  expect(await server.cli('admin', 'reset-password', 'nobody')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('nobody'),
  });
});
