import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { KeyrackError } from '../../../src/client/answers.js';
import { flagInWords, reasonInWords } from '../../../src/dashboard/words/reasons.js';
import { refusalInWords, withWordedRefusals } from '../../../src/dashboard/words/refusals.js';
import { formatMoment } from '../../../src/dashboard/words/time.js';
import { deputy, edit, editorOf, grant } from '../../permissions/calls.js';
import { ok } from '../../support/client.js';
import { ROOT } from '../../support/server-process.js';
import { inHours, type TestHotel, World } from '../../support/world.js';

let world: World;
let hotel: TestHotel;
let variants;

beforeAll(async () => {
  world = await World.start();
  hotel = await world.hotel();
  variants = (await ok(world.root.get('/openapi.json'))).components.schemas.Refusal.oneOf;
});

/** The server's sentence as people are to read it: no codes in brackets, and times in their own zone. */
const forPeople = (text: string) =>
  text.replace(/(module|") \([\w.{}]+\)/g, '$1').replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, formatMoment);

test('docs/api.md lists every refusal (UPDATE_DOCS=1 rewrites its table)', () => {
  const rows = variants.map(({ description, example: { code, params, detail } }) => {
    const names = Object.keys(params).map((name) => `\`${name}\``);
    return `| \`${code}\` | ${description} | ${names.join(', ')} | ${detail} |\n`;
  });
  const file = join(ROOT, 'docs/api.md');
  const table = /(?<=\| Parameters \| Sentence \|\n\|[-|]+\n)(\|.*\n)*/;
  if (process.env.UPDATE_DOCS) writeFileSync(file, readFileSync(file, 'utf8').replace(table, rows.join('')));
  expect(table.exec(readFileSync(file, 'utf8'))?.[0]).toBe(rows.join(''));
});

describe('a refusal', () => {
  test('has one code and the same parameters in the error, on the row and in the client', async () => {
    const admin = await deputy(hotel, 'permission.manage.assigned');
    const { status, body } = await edit(admin, hotel.gm, { allowed_navs: [] });
    const detail = `You cannot change ${hotel.gm.username}, whose level is above yours.`;
    const refusal_info = { code: 'level_above_yours', params: { username: hotel.gm.username }, detail };
    expect(body).toEqual({ status: 403, error_code: 'permission_denied', detail, error: detail, refusal_info });
    expect(new KeyrackError(status, body).refusal).toEqual(refusal_info);
    expect(await ok(admin.get(`/staff/${hotel.gm.id}`))).toMatchObject({
      refusals: { edit_access: detail },
      refusals_info: { edit_access: refusal_info },
    });
  });

  test('does not tell an outsider what a hotel calls its modules', async () => {
    const [other, ann] = [await world.hotel(), await hotel.hire()];
    await ok(other.gm.patch(`${other.path}/navigation-items/bookings`, { name: 'Secret Suites' }));
    const outsider = await world.addPlatformRole(await world.userWithoutProfile(hotel), 'support');
    const explained = await ok(outsider.get('/me/explain?nav=bookings').set('X-Hotel-Slug', other.slug));
    expect(explained.reasons.at(-1).refusal_info.params).toEqual({
      right: { kind: 'nav', name: 'bookings', label: null },
    });
    expect(JSON.stringify(explained)).not.toContain('Secret');
    expect((await ann.get(`${other.path}/bookings`)).body).toEqual((await ann.get('/hotels/nowhere/bookings')).body);
  });
});

describe('the dashboard', () => {
  test('says what the server says of every refusal, without codes', () => {
    expect(variants.length).toBeGreaterThan(50);
    for (const { example } of variants) expect(refusalInWords(example)).toBe(forPeople(example.detail));
  });

  test('words the refusals in an answer, and leaves unknown codes and recorded data alone', () => {
    const { example } = variants.find(({ title }) => title === 'not_held');
    const row = { refusals: { edit: example.detail, delete: null }, refusals_info: { edit: example } };
    const unknown = { refusal: 'No (no).', refusal_info: { code: 'newer', params: {}, detail: 'No (no).' } };
    const said = forPeople(example.detail);
    expect(
      withWordedRefusals([row, unknown, { after: row }, { detail: example.detail, refusal_info: example }]),
    ).toMatchObject([{ refusals: { edit: said, delete: null } }, unknown, { after: row }, { detail: said }]);
  });

  test("says what the server says in explanations, and words a report's flags", async () => {
    const ann = await hotel.hire({ access_level: 'staff_admin', roles: ['manager'] });
    const expires_at = inHours(2);
    await ok(grant(hotel.gm, ann, 'nav', 'stock_tracker', { expires_at }));
    await ok(grant(hotel.gm, ann, 'nav', 'bookings', { starts_at: inHours(1) }));
    for (const query of ['permission=stock.read', 'permission=audit.read', 'permission=hotel.read', 'nav=bookings']) {
      const { reasons } = await ok(hotel.gm.get(`/staff/${ann.id}/explain?${query}`));
      expect(reasons).not.toEqual([]);
      expect(reasons.map(reasonInWords)).toEqual(reasons.map(({ text }) => forPeople(text)));
    }

    const { results } = await ok(hotel.gm.get(`${hotel.path}/access-report`));
    const { flags, grants } = results.find(({ staff_id }) => staff_id === ann.id);
    const labels = { module: () => 'Stock', permission: (name: string) => name.toUpperCase() };
    const ending = `The Stock module ends at ${formatMoment(expires_at)}.`;
    expect(flags.map((flag) => flagInWords(flag, grants, labels))).toEqual(
      expect.arrayContaining([
        ending,
        expect.stringMatching(/^Holds "STAFF\.CREATE", .*, but not the Staff Management module\.$/),
      ]),
    );
    const stored = { kind: 'grant_ending', value: 'stock_tracker', text: '' } as const;
    expect(flagInWords(stored, grants, labels)).toBe(ending);
  });

  test('is told which permissions lack their nav, from the next request on', async () => {
    const ann = await hotel.hire({ roles: [await hotel.role(['stock.read.assigned'])], allowed_navs: ['home'] });
    const told = async () => [
      (await ok(ann.get('/permissions?page_size=200'))).results.find(({ name }) => name === 'stock.read').is_allowed,
      (await ok(hotel.gm.get(editorOf(ann)))).unusable_permissions.includes('stock.read'),
    ];
    expect(await told()).toEqual([false, true]);
    await ok(edit(hotel.gm, ann, { allowed_navs: ['stock_tracker'] }));
    expect(await told()).toEqual([true, false]);
  });
});
