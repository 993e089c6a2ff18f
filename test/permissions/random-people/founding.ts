// A new group for one seed: head office, two hotels and a franchise, each with admins, staff and a terminal.
// Two people have a second job, one of them deactivated.
import { ALL_NAVS, newPassword } from '../../support/world.js';
import type { Api } from './api.js';
import { type Secret, Secrets } from './secrets.js';

const OFFICE_NAVS = ['home', 'chat', 'attendance', 'staff_management'];
const STAFF = {
  gm: { access_level: 'super_staff_admin', allowed_navs: ALL_NAVS },
  deputy: { access_level: 'staff_admin', roles: ['staff', 'admin'], allowed_navs: [...OFFICE_NAVS, 'admin_settings'] },
  hr: { access_level: 'staff_admin', allowed_navs: OFFICE_NAVS },
  clerk: {},
};
const HOTELS = { north: 'hotel', south: 'hotel', west: 'franchise' };

/** Head office's role that moves people about but gives them nothing. */
export const moverRole = (seed: number) => `mover-${seed}`;
const MOVER = ['hotel.read', 'staff.read', 'staff.update', 'staff.transfer', 'user.manage'];

export async function found(api: Api, adminPassword: string, seed: number) {
  const { token } = await api.must('POST', '/auth/login', undefined, { username: 'admin', password: adminPassword });
  const post = (path: string, body?: Record<string, unknown>) => api.must('POST', path, token, body);
  const secrets = new Secrets();

  /** Everyone starts with a password that only they know. */
  async function welcome(holder: string, account: number) {
    const [link, value] = [await post(`/platform/users/${account}/password-link`), newPassword()];
    await api.must('POST', '/auth/set-password', undefined, { token: link.token, new_password: value });
    secrets.owners.set(account, holder);
    secrets.add({ kind: 'password', value, holder, account });
  }

  async function addSecondJob({ holder, value, account }: Secret, slug: string, isActive: boolean) {
    const login = await api.must('POST', '/auth/login', undefined, { username: `${holder}.${seed}`, password: value });
    const { registration_code } = await post(`/hotels/${slug}/registration-codes`, {});
    await api.must('POST', '/me/registrations', login.token, { registration_code });
    const { id } = await post(`/hotels/${slug}/registrations/${account}/approve`, {});
    if (!isActive) await api.must('PATCH', `/staff/${id}`, token, { is_active: false });
  }

  await post('/platform/roles', { name: moverRole(seed), slug: moverRole(seed), permissions: MOVER });
  const headOffice = {
    owner: { is_superuser: true },
    office: { platform_roles: ['platform_admin'] },
    mover: { platform_roles: [moverRole(seed)] },
  };
  for (const [name, fields] of Object.entries(headOffice)) {
    await welcome(name, (await post('/platform/users', { username: `${name}.${seed}`, ...fields })).id);
  }

  const terminals = new Map<number, string>();
  for (const [name, governance] of Object.entries(HOTELS)) {
    const { id, slug } = await post('/hotels', { name, slug: `${name}-${seed}`, governance });
    const terminal = await post(`/hotels/${slug}/terminals`, { name: 'Desk', idle_seconds: 1800 });
    terminals.set(id, terminal.terminal_token);
    for (const [job, fields] of Object.entries(STAFF)) {
      const hired = await post(`/hotels/${slug}/staff`, { username: `${name}-${job}.${seed}`, ...fields });
      await welcome(`${name}-${job}`, hired.user_id);
    }
  }
  const passwordOf = (name: string) => secrets.all.find(({ holder }) => holder === name)!;
  await addSecondJob(passwordOf('north-clerk'), `south-${seed}`, true);
  await addSecondJob(passwordOf('south-clerk'), `west-${seed}`, false);
  return { secrets, terminals };
}
