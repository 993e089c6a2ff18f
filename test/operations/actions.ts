// Every action of every module: the nav it needs, the lowest level that may take it, and what it acts on.
import { ok } from '../support/client.js';
import { unique, type Member, type TestHotel } from '../support/world.js';

export interface Scene {
  hotel: TestHotel;
  /** Who owns whatever must be the caller's own. */
  owner: Member;
  /** Someone else in the hotel, who may chat. */
  colleague: Member;
}

export interface Action {
  nav: string;
  /** As OpenAPI writes it, after /hotels/{hotel}. */
  route: string;
  whose: string;
  from: 'regular_staff' | 'staff_admin' | 'super_staff_admin';
  status: number;
  /** What the levels below get, and a superuser with no profile, where it is not the usual. */
  refusal?: string;
  superuser?: string;
  given(scene: Scene): Promise<{ ids?: number[]; body?: object }>;
}

let daysUsed = 0;
const freshDay = () => new Date(Date.UTC(2001, 0, ++daysUsed)).toISOString().slice(0, 10);
const dates = (day = freshDay()) => ({ name: 'A day', start_date: day, end_date: day });
const stay = () => ({ guest_name: 'A Guest', room: unique('room'), check_in: '2030-01-01', check_out: '2030-01-02' });
const hours = ({ id }: Member, day = freshDay()) => ({
  staff_id: id,
  clock_in: `${day}T09:00:00Z`,
  clock_out: `${day}T17:00:00Z`,
});
const plan = ({ id }: Member, day: string) => ({ staff_id: id, day, start_time: '09:00', end_time: '17:00' });

async function made({ hotel }: Scene, path: string, body?: object, ...steps: string[]) {
  const { id } = await ok(hotel.gm.post(hotel.path + path, body));
  for (const step of steps) await ok(hotel.gm.post(`${hotel.path}${path}/${id}/${step}`));
  return { ids: [id as number] };
}

type Given = Action['given'];
const nothing: Given = async () => ({});
const sending =
  (body: (scene: Scene) => object, given = nothing): Given =>
  async (scene) => ({ ...(await given(scene)), body: body(scene) });

const newItem = () => ({ sku: unique('sku'), name: 'Gin' });
const item: Given = (scene) => made(scene, '/stock/items', newItem());
const movement: Given = async (scene) => ({
  body: { item_id: (await item(scene)).ids![0], kind: 'sale', quantity: 1 },
});
const period =
  (...steps: string[]): Given =>
  (scene) =>
    made(scene, '/stock/periods', dates(), ...steps);
const booking =
  (...steps: string[]): Given =>
  (scene) =>
    made(scene, '/bookings', stay(), ...steps);
const worked: Given = (scene) => made(scene, '/attendance', hours(scene.colleague));
const roster: Given = (scene) => made(scene, '/attendance/rosters', dates());

const rosterWithPlan: Given = async (scene) => {
  const day = freshDay();
  return { ...(await made(scene, '/attendance/rosters', dates(day))), body: plan(scene.colleague, day) };
};

const shift: Given = async (scene) => {
  const { ids, body } = await rosterWithPlan(scene);
  return { ids: [...ids!, ...(await made(scene, `/attendance/rosters/${ids![0]}/shifts`, body)).ids] };
};

const clocked =
  (who: 'owner' | 'colleague', state: 'in' | 'out'): Given =>
  async (scene) => {
    const { gm, path } = scene.hotel;
    const body = { staff_id: scene[who].id };
    await gm.post(`${path}/attendance/clock-${state}`, body);
    return who === 'owner' ? {} : { body };
  };

const conversation =
  (creator: 'owner' | 'colleague'): Given =>
  async (scene) => {
    const body = { title: 'Talk', participant_ids: [scene.owner.id, scene.colleague.id].filter(Boolean) };
    return { ids: [(await ok(scene[creator].post(`${scene.hotel.path}/chat`, body))).id] };
  };

const message =
  (sender: 'owner' | 'colleague'): Given =>
  async (scene) => {
    const [id] = (await conversation(sender)(scene)).ids!;
    return { ids: [id!, (await ok(scene[sender].post(`${scene.hotel.path}/chat/${id}/messages`, { body: 'Hi' }))).id] };
  };

const seated =
  (creator: 'owner' | 'colleague'): Given =>
  async (scene) => ({ ids: [...(await conversation(creator)(scene)).ids!, scene.colleague.id] });

const published: Given = async ({ hotel }) => {
  await ok(hotel.gm.post(`${hotel.path}/page/publish`));
  return {};
};

const [STAFF, ADMIN, SUPER] = ['regular_staff', 'staff_admin', 'super_staff_admin'] as const;
const rename = () => ({ name: 'Renamed' });
const retitle = () => ({ title: 'Renamed' });
const annotate = () => ({ note: 'A note' });
const text = () => ({ body: 'Hello' });
const invite = ({ hotel }: Scene) => ({ participant_ids: [hotel.gm.id] });
const ANOTHERS = { whose: "another's" };

type Row = [route: string, from: Action['from'], status: number, given?: Given, more?: Partial<Action>];

const TABLE: Record<string, Row[]> = {
  stock_tracker: [
    ['GET /stock/items', STAFF, 200],
    ['GET /stock/items/{id}', STAFF, 200, item],
    ['POST /stock/items', ADMIN, 201, sending(newItem)],
    ['PATCH /stock/items/{id}', ADMIN, 200, sending(rename, item)],
    ['DELETE /stock/items/{id}', ADMIN, 204, item],
    ['GET /stock/movements', STAFF, 200],
    ['POST /stock/movements', STAFF, 201, movement],
    ['GET /stock/periods', STAFF, 200],
    ['GET /stock/periods/{id}', STAFF, 200, period()],
    ['POST /stock/periods', ADMIN, 201, sending(() => dates())],
    ['PATCH /stock/periods/{id}', ADMIN, 200, sending(rename, period())],
    ['DELETE /stock/periods/{id}', ADMIN, 204, period()],
    ['POST /stock/periods/{id}/close', ADMIN, 200, period()],
    ['POST /stock/periods/{id}/reopen', SUPER, 200, period('close')],
  ],
  bookings: [
    ['GET /bookings', STAFF, 200],
    ['GET /bookings/{id}', STAFF, 200, booking()],
    ['POST /bookings', ADMIN, 201, sending(stay)],
    ['PATCH /bookings/{id}', ADMIN, 200, sending(annotate, booking())],
    ['POST /bookings/{id}/confirm', ADMIN, 200, booking()],
    ['POST /bookings/{id}/cancel', ADMIN, 200, booking()],
    ['POST /bookings/{id}/check-in', ADMIN, 200, booking('confirm')],
    ['POST /bookings/{id}/check-out', ADMIN, 200, booking('confirm', 'check-in')],
  ],
  chat: [
    ['GET /chat', STAFF, 200],
    ['GET /chat/{id}', STAFF, 200, conversation('colleague')],
    ['POST /chat', STAFF, 201, sending(retitle)],
    ['PATCH /chat/{id}', STAFF, 200, sending(retitle, conversation('owner'))],
    ['PATCH /chat/{id}', ADMIN, 200, sending(retitle, conversation('colleague')), ANOTHERS],
    ['DELETE /chat/{id}', STAFF, 204, conversation('owner')],
    ['DELETE /chat/{id}', ADMIN, 204, conversation('colleague'), ANOTHERS],
    ['POST /chat/{id}/participants', STAFF, 200, sending(invite, conversation('owner'))],
    ['POST /chat/{id}/participants', ADMIN, 200, sending(invite, conversation('colleague')), ANOTHERS],
    ['DELETE /chat/{id}/participants/{staff}', STAFF, 204, seated('owner')],
    ['DELETE /chat/{id}/participants/{staff}', ADMIN, 204, seated('colleague'), ANOTHERS],
    ['POST /chat/{id}/leave', STAFF, 200, conversation('colleague'), { superuser: '409 not_participant' }],
    ['GET /chat/{id}/messages', STAFF, 200, conversation('colleague')],
    ['POST /chat/{id}/messages', STAFF, 201, sending(text, conversation('colleague'))],
    ['PATCH /chat/{id}/messages/{message}', STAFF, 200, sending(text, message('owner'))],
    ['POST /chat/{id}/messages/{message}/soft-delete', STAFF, 200, message('owner')],
    ['DELETE /chat/{id}/messages/{message}', STAFF, 204, message('owner')],
    [
      'DELETE /chat/{id}/messages/{message}',
      ADMIN,
      204,
      message('colleague'),
      { ...ANOTHERS, refusal: '403 not_sender' },
    ],
  ],
  attendance: [
    ['GET /attendance', STAFF, 200],
    ['GET /attendance/{id}', ADMIN, 200, worked, { ...ANOTHERS, refusal: '404 not_found' }],
    ['POST /attendance/clock-in', STAFF, 201, clocked('owner', 'out'), { superuser: '403 staff_required' }],
    ['POST /attendance/clock-in', ADMIN, 201, clocked('colleague', 'out'), ANOTHERS],
    ['POST /attendance/clock-out', STAFF, 200, clocked('owner', 'in'), { superuser: '403 staff_required' }],
    ['POST /attendance/clock-out', ADMIN, 200, clocked('colleague', 'in'), ANOTHERS],
    ['POST /attendance', ADMIN, 201, sending(({ colleague }) => hours(colleague))],
    ['PATCH /attendance/{id}', ADMIN, 200, sending(annotate, worked)],
    ['POST /attendance/{id}/approve', ADMIN, 200, worked],
    ['DELETE /attendance/{id}', ADMIN, 204, worked],
    ['GET /attendance/rosters', STAFF, 200],
    ['GET /attendance/rosters/{id}', STAFF, 200, roster],
    ['POST /attendance/rosters', ADMIN, 201, sending(() => dates())],
    ['PATCH /attendance/rosters/{id}', ADMIN, 200, sending(rename, roster)],
    ['POST /attendance/rosters/{id}/finalise', ADMIN, 200, roster],
    ['DELETE /attendance/rosters/{id}', ADMIN, 204, roster],
    ['GET /attendance/rosters/{id}/shifts', STAFF, 200, roster],
    ['POST /attendance/rosters/{id}/shifts', ADMIN, 201, rosterWithPlan],
    ['PATCH /attendance/rosters/{id}/shifts/{shift}', ADMIN, 200, sending(annotate, shift)],
    ['DELETE /attendance/rosters/{id}/shifts/{shift}', ADMIN, 204, shift],
  ],
  admin_settings: [
    ['GET /settings', SUPER, 200],
    ['PATCH /settings', SUPER, 200, sending(rename)],
    ['GET /access-config', SUPER, 200],
    ['PATCH /access-config', SUPER, 200, sending(() => ({ code_lifetime_days: 3 }))],
    ['GET /page', SUPER, 200],
    ['PATCH /page', SUPER, 200, sending(() => ({ sections: [{ title: 'Welcome' }] }))],
    ['POST /page/publish', SUPER, 200],
    ['POST /page/unpublish', SUPER, 200, published],
  ],
};

export const ACTIONS: Action[] = Object.entries(TABLE).flatMap(([nav, rows]) =>
  rows.map(([route, from, status, given = nothing, more]) => ({ nav, route, from, status, given, whose: '', ...more })),
);
