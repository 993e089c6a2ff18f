import { beforeAll, expect, test } from '@jest/globals';
import { ok, outcome, type Client } from '../support/client.js';
import { ALL_NAVS, World, type Member, type TestHotel } from '../support/world.js';
import { ACTIONS, type Action, type Scene } from './actions.js';

const LEVELS = ['regular_staff', 'staff_admin', 'super_staff_admin'];
const NAVS = [...new Set(ACTIONS.map(({ nav }) => nav))];

let world: World;
let here: Scene;
let elsewhere: Scene;
const people = new Map<string, Member>();

async function sceneIn(hotel: TestHotel): Promise<Scene> {
  return { hotel, owner: hotel.gm, colleague: await hotel.hire() };
}

beforeAll(async () => {
  world = await World.start();
  here = await sceneIn(await world.hotel());
  elsewhere = await sceneIn(await world.hotel());
  for (const access_level of LEVELS) {
    people.set(`${access_level} elsewhere`, await elsewhere.hotel.hire({ access_level, allowed_navs: ALL_NAVS }));
    for (const nav of NAVS) {
      const others = ALL_NAVS.filter((each) => each !== nav);
      people.set(`${access_level} with ${nav}`, await here.hotel.hire({ access_level, allowed_navs: [nav] }));
      people.set(`${access_level} without ${nav}`, await here.hotel.hire({ access_level, allowed_navs: others }));
    }
  }
});

/** Sets the action up in `scene`, then has the caller take it under the first hotel's URL. */
async function attempt({ route, given }: Action, caller: Client, scene: Scene): Promise<string> {
  const { ids = [], body } = await given(scene);
  const [method, path] = route.replace(/\{\w+\}/g, () => String(ids.shift())).split(' ');
  return outcome(caller.call(method!, here.hotel.path + path, body));
}

test.each(ACTIONS)('$route $whose', async (action) => {
  const { nav, from, status, refusal = '403 permission_denied', superuser = `${status}` } = action;
  const answers: Record<string, string> = {};
  const expected: Record<string, string> = {};
  const cell = async (name: string, answer: string, caller: Client = people.get(name)!, scene = here) => {
    answers[name] = await attempt(action, caller, scene);
    expected[name] = answer;
  };

  for (const level of LEVELS) {
    const owner = people.get(`${level} with ${nav}`)!;
    const mayAct = LEVELS.indexOf(level) >= LEVELS.indexOf(from);
    await cell(`${level} with ${nav}`, mayAct ? `${status}` : refusal, owner, { ...here, owner });
    await cell(`${level} without ${nav}`, '403 nav_required');
    await cell(`${level} elsewhere`, '403 wrong_hotel');
  }
  await cell('superuser', superuser, world.root, { ...here, owner: world.root });
  await cell('nobody', '401 not_authenticated', world.anonymous);
  if (action.route.includes('{id}')) {
    await cell("another hotel's row", '404 not_found', here.hotel.gm, elsewhere);
    await cell("another hotel's row, for a superuser", '404 not_found', world.root, elsewhere);
  }

  expect(answers).toEqual(expected);
});

test('the table leaves out no route of these modules', async () => {
  const { paths } = await ok(world.anonymous.get('/openapi.json'));
  const routes = Object.entries<object>(paths).flatMap(([path, operations]) => {
    const [, rest] =
      /^\/hotels\/\{hotel\}(\/(stock|bookings|chat|attendance|settings|access-config|page)\b.*)/.exec(path) ?? [];
    return rest ? Object.keys(operations).map((method) => `${method.toUpperCase()} ${rest}`) : [];
  });
  expect(new Set(ACTIONS.map(({ route }) => route))).toEqual(new Set(routes));
});

test.each([
  ['stock_tracker', '/stock/items'],
  ['bookings', '/bookings'],
  ['chat', '/chat'],
  ['attendance', '/attendance'],
  ['admin_settings', '/settings'],
])("switching off %s closes it at once for that hotel's staff alone", async (nav, route) => {
  const { gm, path } = await world.hotel();
  await ok(gm.get(path + route));

  await ok(world.root.patch(`${path}/navigation-items/${nav}`, { is_active: false }));
  expect(await outcome(gm.get(path + route))).toBe('403 nav_required');
  expect(await outcome(world.root.get(path + route))).toBe('200');
  expect(await outcome(here.hotel.gm.get(here.hotel.path + route))).toBe('200');

  await ok(world.root.patch(`${path}/navigation-items/${nav}`, { is_active: true }));
  expect(await outcome(gm.get(path + route))).toBe('200');
});
