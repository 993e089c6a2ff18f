import { beforeAll, expect, test } from '@jest/globals';
import { ok } from '../support/client.js';
import { World } from '../support/world.js';
import { inChromium, newVisitor } from './chromium.js';

let world: World;

beforeAll(async () => {
  world = await World.start();
});

const FIRST = 'Ida Léo Zoë Jörg Priya Tomás Ana Wei Omar Eva Max Noor Ivo Mia Sam Kai Lea Raj Uma Finn'.split(' ');
const LAST = 'Ott Ray Lund Moss Noor Pike Rook Venn Tarn Quill Weiß Silva Rossi Dubois Novak Kaya'.split(' ');
const JOBS = ['Front Office,Receptionist', 'Housekeeping,Room Attendant', 'F&B,Manager'];
const HEADER =
  'Employee #,First Name,Last Name,Department,Job Title,Hire Date,Termination Date,Employment Status,Pay Group';

const person = (index: number, job = JOBS[index % 3]) =>
  `${1000 + index},${FIRST[index % 20]},${LAST[Math.floor(index / 20)]},${job},03/04/2022,,${index % 100 === 7 ? 'On Leave' : 'Full-Time'},A`;

inChromium('importing', () => {
  test("an HR export of 300 is answered once, and next month's needs no answers", async () => {
    const hotel = await world.hotel();
    const admin = await (
      await newVisitor(world.server.url)
    ).signIn(await world.ownPassword(hotel.gm), `${hotel.path}/staff/import`);
    const choose = (rows: string[]) =>
      admin.page.setInputFiles('input[type=file]', {
        name: 'staff.csv',
        mimeType: 'text/csv',
        buffer: Buffer.from([HEADER, ...rows].join('\n')),
      });
    const answer = (subject: string, label: string) => admin.field(`Answer for ${subject}`).selectOption({ label });
    const count = async (filter: string) => (await ok(hotel.gm.get(`${hotel.path}/staff?${filter}`))).count;
    const season = Array.from({ length: 300 }, (_, index) => person(index));
    admin.expectRefusal(400, `${hotel.path}/staff/import`);

    await choose(season);
    await admin.sees('5 questions to answer.');
    await admin.sees('Ida · Léo · Zoë', admin.panel('Columns'));
    await admin.press('Show all columns');
    await admin.field('Read Job Title as').selectOption({ label: 'Roles' });
    await admin.press('Create all 3');
    await answer('Date order', 'Day, then month');
    await answer('On Leave', 'They may not sign in');
    await answer('Receptionist', 'Reception');
    await answer('Room Attendant', 'Housekeeping');
    await answer('Manager', 'Kitchen');
    await admin.sees('300 new, 0 changed, 0 unchanged, 3 new departments.');
    expect(await admin.barriers()).toEqual([]);
    await admin.press('Import 300 people');
    await admin.sees('300 added');
    expect([await count('role=kitchen'), await count('status=deactivated')]).toEqual([100, 3]);

    await admin.open(`${hotel.path}/staff/import`);
    await choose([person(0, JOBS[1]), person(1).replace(',,', ',2023-01-31,'), ...season.slice(4), person(300)]);
    await admin.sees('1 new, 2 changed, 296 unchanged.');
    await admin.box('Deactivate zoe.ott').check();
    await admin.sees('1 to deactivate');
    await admin.press('Import, and deactivate 1');
    await admin.sees('Deactivated 1 person');
    expect([await count('status=left'), await count('status=deactivated')]).toEqual([1, 4]);
  });
});
