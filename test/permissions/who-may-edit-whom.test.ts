import { beforeAll, describe, expect, test } from '@jest/globals';
import { type Client, ok, outcome } from '../support/client.js';
import { ALL_NAVS, type TestHotel, unique, World } from '../support/world.js';
import { editorOf, edit, headOffice } from './calls.js';

const LEVELS = ['regular_staff', 'staff_admin', 'super_staff_admin'];

// Each cell has a word for each of the target's levels, lowest first. Its letters are what succeeds on them:
//   n  change their navs      d  deactivate them      x  delete them      p  set their password
//   1, 2, 3  move them to regular_staff, staff_admin, super_staff_admin, where that is a change
// A "+" caller also holds the admin role, so every permission: only their level holds them back.
const TABLE = {
  'regular_staff':      { hotel: '-      -      -',      franchise: '-      -      -' },
  'regular_staff+':     { hotel: 'ndxp   -      -',      franchise: 'ndxp   -      -' },
  'staff_admin':        { hotel: 'dp     d      -',      franchise: 'dp     d      -' },
  'staff_admin+':       { hotel: 'ndxp   ndx1   -',      franchise: 'ndxp   ndx1   -' },
  'super_staff_admin':  { hotel: 'ndxp23 ndxp13 ndxp12', franchise: 'ndxp   ndx1   ndx1' },
  'platform_admin':     { hotel: 'ndxp23 ndxp13 ndxp12', franchise: 'ndxp23 ndxp13 ndxp12' },
  'support':            { hotel: '-      -      -',      franchise: '-      -      -' },
  'superuser':          { hotel: 'ndxp23 ndxp13 ndxp12', franchise: 'ndxp23 ndxp13 ndxp12' },
}; // prettier-ignore

const HOTEL_CALLERS = Object.keys(TABLE).filter((name) => LEVELS.includes(name.replace('+', '')));

let world: World;

beforeAll(async () => {
  world = await World.start();
});

function callerNamed(name: string, hotel: TestHotel): Promise<Client> | Client {
  if (name === 'superuser') return world.root;
  if (!HOTEL_CALLERS.includes(name)) return headOffice(world, name);
  const roles = name.endsWith('+') ? ['admin'] : ['staff'];
  return hotel.hire({ access_level: name.replace('+', ''), roles, allowed_navs: ALL_NAVS });
}

/** Tries every action on a new staff member of this level, and returns each one's outcome by its letter. */
async function attempts(caller: Client, hotel: TestHotel, access_level: string) {
  const target = await ok(world.root.post(`${hotel.path}/staff`, { username: unique('target'), access_level }));
  const path = `/staff/${target.id}`;
  const outcomes: Record<string, string> = {};
  for (const [index, level] of LEVELS.entries()) {
    if (level === access_level) continue;
    outcomes[index + 1] = await outcome(edit(caller, target, { access_level: level }));
    if (outcomes[index + 1] === '200') await ok(world.root.patch(editorOf(target), { access_level }));
  }
  outcomes.n = await outcome(edit(caller, target, { allowed_navs: ['bookings'] }));
  outcomes.p = await outcome(caller.patch(path, { password: unique('a new password ') }));
  outcomes.d = await outcome(caller.patch(path, { is_active: false }));
  outcomes.x = await outcome(caller.delete(path));
  return outcomes;
}

describe.each(['hotel', 'franchise'])('under %s governance', (governance) => {
  let hotel: TestHotel;
  let other: TestHotel;

  beforeAll(async () => {
    hotel = await world.hotel({ governance });
    other = await world.hotel({ governance });
  });

  test.each(Object.entries(TABLE))('%s may do just what the table says', async (name, row) => {
    const caller = await callerNamed(name, hotel);
    const words: string[] = [];
    for (const level of LEVELS) {
      const outcomes = await attempts(caller, hotel, level);
      expect(Object.values(outcomes).filter((each) => !/^(200|204|403 .*)$/.test(each))).toEqual([]);
      words.push([...'ndxp123'].filter((letter) => outcomes[letter]?.startsWith('2')).join('') || '-');
    }
    expect(words).toEqual(row[governance].split(/ +/));
  });

  test.each(HOTEL_CALLERS)('%s of another hotel may do nothing', async (name) => {
    const caller = await callerNamed(name, other);
    for (const level of LEVELS) {
      expect(new Set(Object.values(await attempts(caller, hotel, level)))).toEqual(new Set(['403 wrong_hotel']));
    }
  });
});
