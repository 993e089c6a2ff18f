// Steps that hire, change, move and dismiss people.
import { newPassword } from '../../support/world.js';
import { adminCalls } from '../random-calls.js';
import { LEVELS } from '../stored-hotel.js';
import { SHARED_SUBDOMAIN } from './api.js';
import { actOn, headOfficeLogin, holds, loginWith, pickAbout, pickIfAny, pickJob, type Step } from './casting.js';
import { moverRole } from './founding.js';
import type { Run } from './run.js';
import { keepLink, keepSetPassword } from './secret-steps.js';
import type { Hotel, Job } from './stored-group.js';
import { checkBystander, loginTo } from './use-secrets.js';

const MOST_STAFF = 7;

const hotelWithRoom = (run: Run) =>
  pickIfAny(
    run,
    run.group.hotels.filter(({ staff }) => staff.length < MOST_STAFF),
  );

function terms({ dice: { pick } }: Run, { roles, navs }: Hotel) {
  const withRole = { roles: [pick(roles).slug] };
  return pick<object>([
    {},
    {},
    withRole,
    withRole,
    { access_level: pick(LEVELS) },
    { allowed_navs: [pick(navs).slug] },
  ]);
}

function welcome(run: Run, username: string) {
  const { id } = run.group.accounts.find((account) => account.username === username)!;
  run.secrets.owners.set(id, username.split('.')[0]!);
  return (run.focus = id);
}

const hire: Step = async (run) => {
  const hotel = hotelWithRoom(run);
  const by = hotel && (await loginWith(run, hotel, 'staff.create'));
  if (!hotel || !by) return;
  const [username, password] = [run.newName('hire'), run.dice.oneIn(4) ? undefined : newPassword()];
  const body = { username, password, ...terms(run, hotel) };
  const path = `/hotels/${hotel.slug}/staff`;
  if (await run.make({ kind: 'hire', method: 'POST', path, body, by, hotels: [hotel.id] })) {
    const account = welcome(run, username);
    if (password) keepSetPassword(run, by, account, password);
  } else if (password && 'roles' in body) {
    const job = run.group.jobAt(by.account, hotel.id);
    if (job && holds(job, 'staff.create.assigned'))
      run.report.countPath('a hire with a password was refused to someone who may hire');
  }
};

/** The calls of the test of single calls. */
const edit =
  (kind: string, permission = 'permission.manage'): Step =>
  async (run) => {
    const job = pickJob(run);
    const by = job && (await loginWith(run, job.hotel, permission, job));
    if (!job || !by) return;
    const { hotel, account } = job;
    const calls = adminCalls(run.dice, `/hotels/${hotel.slug}`, hotel, run.group.jobAt(by.account, hotel.id), job);
    const [method, path, body] = calls[kind]!();
    await run.make({ kind, method, path, body, by, hotels: [hotel.id], about: account });
  };

const setActive =
  (is_active: boolean): Step =>
  async (run) => {
    const hasTwoJobs = ({ active, account }: Job) => active && run.group.jobsOf(account).length > 1;
    const job =
      (!is_active && run.dice.oneIn(3) && pickJob(run, hasTwoJobs)) ||
      pickJob(run, ({ active }) => active !== is_active);
    const kind = is_active ? 'reactivate' : 'deactivate';
    if (job)
      await actOn(run, job, 'staff.update', { kind, method: 'PATCH', path: `/staff/${job.id}`, body: { is_active } });
  };

const dismiss: Step = async (run) => {
  const job = pickJob(run, ({ hotel }) => hotel.staff.length > 4);
  if (job) await actOn(run, job, 'staff.delete', { kind: 'dismiss', method: 'DELETE', path: `/staff/${job.id}` });
};

const undo: Step = async (run) => {
  const text = `SELECT id, target_id FROM audit_entries
    WHERE hotel_id = $1 AND action IN ('access.change', 'staff.deactivate', 'staff.reactivate') ORDER BY sequence`;
  const hotel = pickJob(run)?.hotel;
  const entry = hotel && pickIfAny(run, (await run.db.query(text, [hotel.id])).rows);
  const job = entry && pickJob(run, ({ id }) => id === entry.target_id);
  if (!job) return;
  await actOn(run, job, 'permission.manage', {
    kind: 'undo',
    method: 'POST',
    path: `/hotels/${hotel!.slug}/audit/${entry.id}/undo`,
  });
};

const importRow: Step = async (run) => {
  const { pick, oneIn } = run.dice;
  const job = pickJob(run);
  if (!job) return;
  const isNew = job.hotel.staff.length < MOST_STAFF && oneIn(3);
  const username = isNew ? run.newName('import') : run.nameOf(job.account);
  const [column, value] = pick([
    ['roles', pick(job.hotel.roles).slug],
    ['access_level', pick(LEVELS)],
    ['active', job.active ? 'no' : 'yes'],
    ['email', `${run.newName('mail')}@example.test`],
  ]);
  const body = `username,${column}\n${username},${value}\n`;
  const path = `/hotels/${job.hotel.slug}/staff/import`;
  const done = await actOn(run, job, 'permission.manage', { kind: 'import', method: 'POST', path, body });
  if (!done || !isNew) return;
  const account = welcome(run, username);
  for (const { token } of done.body.links) keepLink(run, done.by, account, token);
};

const transfer: Step = async (run) => {
  const job = pickJob(run);
  const to =
    job &&
    pickIfAny(
      run,
      run.group.hotels.filter(({ id }) => !run.group.jobAt(job.account, id)),
    );
  const by = to && (await headOfficeLogin(run));
  if (!job || !to || !by) return;
  const body = { hotel_slug: to.slug, access_level: run.dice.oneIn(3) ? run.dice.pick(LEVELS) : undefined };
  const path = `/staff/${job.id}/transfer`;
  await run.make({
    kind: 'transfer',
    method: 'POST',
    path,
    body,
    by,
    hotels: [job.hotel.id, to.id],
    about: job.account,
  });
};

async function codeFor(run: Run, hotel: Hotel) {
  const known = run.secrets.codes.filter((code) => code.hotel === hotel.id && (!code.used || run.dice.oneIn(20)));
  if (known.length > 0) return run.dice.pick(known);
  const by = await loginWith(run, hotel, 'registration.manage');
  const path = `/hotels/${hotel.slug}/registration-codes`;
  const issued =
    by &&
    (await run.make({
      kind: 'issueCode',
      method: 'POST',
      path,
      body: {},
      by,
      hotels: [hotel.id],
      changesNoAccess: true,
    }));
  if (!issued) return;
  run.secrets.codes.push({ value: issued.registration_code, holder: by!.holder, hotel: hotel.id, used: false });
  return run.secrets.codes.at(-1);
}

/** Someone asks to join a hotel: as a new account, to come back, or for a second job. */
const apply: Step = async (run) => {
  const { group, dice, secrets } = run;
  const vacancies = group.accounts
    .filter(({ id, superuser }) => !superuser && secrets.live(id, 'password').length > 0)
    .flatMap((account) => group.hotels.map((hotel) => ({ account, hotel })))
    .filter(({ account, hotel }) => !group.jobAt(account.id, hotel.id) && !account.waitsFor.includes(hotel.id));
  const returns = vacancies.filter(({ account, hotel }) => run.workedIn.get(account.id)!.has(hotel.id));
  const vacancy = pickAbout(
    run,
    returns.length > 0 && dice.oneIn(2) ? returns : vacancies,
    ({ account }) => account.id,
  );
  const code = vacancy && (await codeFor(run, vacancy.hotel));
  if (!vacancy || !code) return;

  const body = { registration_code: code.value };
  if (dice.oneIn(8)) {
    // Whoever issued the code may use it themselves.
    const [username, password] = [run.newName('applicant'), newPassword()];
    if (
      !(await run.make({
        kind: 'register',
        method: 'POST',
        path: '/auth/register',
        body: { ...body, username, password },
      }))
    )
      return;
    const account = welcome(run, username);
    if (dice.oneIn(2)) secrets.owners.set(account, code.holder);
    secrets.add({ kind: 'password', value: password, holder: secrets.owners.get(account)!, account });
  } else {
    const by = await loginTo(run, vacancy.account.id);
    if (!by || !(await run.make({ kind: 'apply', method: 'POST', path: '/me/registrations', body, by }))) return;
  }
  if (code.used) run.fault('a secret outlived its end', 'A registration code worked twice', run.focus);
  code.used = true;
};

const approve: Step = async (run) => {
  const account = pickAbout(
    run,
    run.group.accounts.filter(({ waitsFor }) => waitsFor.length > 0),
    ({ id }) => id,
  );
  if (!account) return;
  const hotel = run.group.hotel(run.dice.pick(account.waitsFor));
  const by = await loginWith(run, hotel, 'registration.manage');
  const body = { ...terms(run, hotel), email: run.dice.oneIn(8) ? `${run.newName('mail')}@example.test` : undefined };
  const path = `/hotels/${hotel.slug}/registrations/${account.id}/approve`;
  if (by) await run.make({ kind: 'approve', method: 'POST', path, body, by, hotels: [hotel.id], about: account.id });
};

const editAccount: Step = async (run) => {
  const { pick, oneIn } = run.dice;
  const accounts = run.group.accounts.filter(({ superuser }) => !superuser);
  // Putting these back first keeps most people ordinary.
  const unusual = accounts.filter(
    ({ id, active, platform }) => !active || (platform.length > 0 && run.group.jobsOf(id).length > 0),
  );
  const account = pickAbout(run, unusual.length > 0 ? unusual : accounts, ({ id }) => id)!;
  const platform_roles =
    account.platform.length > 0 && !oneIn(4) ? [] : [pick(['support', 'platform_admin', moverRole(run.seed)])];
  const body = !account.active || oneIn(3) ? { is_active: !account.active } : { platform_roles };
  const by = await headOfficeLogin(run);
  if (by)
    await run.make({
      kind: 'editAccount',
      method: 'PATCH',
      path: `/platform/users/${account.id}`,
      body,
      by,
      about: account.id,
    });
};

const subdomain: Step = async (run) => {
  const hotel = run.dice.pick(run.group.hotels);
  const by = await loginWith(run, hotel, 'hotel.update');
  if (!by) return;
  const body = { subdomain: run.dice.pick([SHARED_SUBDOMAIN, hotel.slug]) };
  const path = `/hotels/${hotel.slug}/settings`;
  if (body.subdomain === SHARED_SUBDOMAIN) run.report.countPath('a hotel asked for the subdomain that serves all');
  if (await run.make({ kind: 'subdomain', method: 'PATCH', path, body, by, hotels: [hotel.id] }))
    await checkBystander(run, hotel.id);
};

/** Each step, and how often it is drawn. */
export const JOB_STEPS: Record<string, [Step, number]> = {
  hire: [hire, 8],
  navs: [edit('navs'), 2],
  roles: [edit('roles'), 2],
  level: [edit('level'), 4],
  grant: [edit('grant'), 3],
  passOn: [edit('passOn'), 1],
  revoke: [edit('revoke'), 1],
  bulk: [edit('bulk'), 2],
  editRole: [edit('editRole', 'role.manage'), 2],
  defaultNavs: [edit('defaultNavs', 'role.manage'), 1],
  switchNav: [edit('switchNav', 'navigation.manage'), 1],
  deactivate: [setActive(false), 5],
  reactivate: [setActive(true), 4],
  dismiss: [dismiss, 4],
  undo: [undo, 2],
  import: [importRow, 1],
  transfer: [transfer, 4],
  apply: [apply, 7],
  approve: [approve, 12],
  editAccount: [editAccount, 2],
  subdomain: [subdomain, 2],
};
