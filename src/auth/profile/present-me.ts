import type { Viewer } from '../../access/actor.js';
import { DEFAULT_ROLE } from '../../access/catalog/built-in.js';
import type { HotelFacts } from '../../access/facts/facts.js';
import { slugsOf } from '../../access/facts/grants.js';
import { assignedRoles } from '../../access/facts/in-force.js';
import type { HotelRef } from '../../access/payload.dto.js';
import type { Access } from '../../access/resolve-access.js';
import type { ChangeReason } from '../../access/rules/password-change.js';
import { idleLimitOf } from '../sessions/idle-time.js';
import type { Me, NameDetail, StaffProfileMe } from './profile.dto.js';

const toRef = ({ id, name, slug }: HotelFacts): HotelRef => ({ id, name, slug });

/** All that `/me` says of the login itself, in plain values that are quick to compare. */
export interface LoginTraits {
  idleSeconds: number | null;
  terminalId: number | null;
  terminalName: string;
  isByPin: boolean;
  couldChangePassword: boolean;
  changeReason: ChangeReason | null;
  mustEnrol: boolean;
  mustEnrolPasskey: boolean;
}

export function traitsOf({ terminal, isByPin = false, limits }: Viewer): LoginTraits {
  return {
    idleSeconds: idleLimitOf({ limits, terminal }),
    terminalId: terminal?.id ?? null,
    terminalName: terminal?.name ?? '',
    isByPin,
    couldChangePassword: limits.mayAdminister && (limits.everyHotel || !limits.isBySso),
    changeReason: limits.mustChangePassword,
    mustEnrol: limits.mustEnrol,
    mustEnrolPasskey: limits.passkeyDemand === 'enrol',
  };
}

export function presentMe(viewer: Viewer): Me {
  return meOf(viewer.access, viewer.workplaces, traitsOf(viewer));
}

export function meOf(access: Access, workplaces: HotelFacts[], login: LoginTraits): Me {
  const { person, hotel, job, payload, at } = access;
  const shown = hotel && payload.hotel_slug !== null ? toRef(hotel) : null;
  const roles = hotel && job ? assignedRoles(hotel, job, at) : [];
  const { firstName, lastName, phoneNumber } = job ?? person;
  const department = hotel?.departments.find(({ id }) => id === job?.departmentId);
  const { idleSeconds, terminalId, terminalName, changeReason } = login;
  const atTerminal =
    terminalId && idleSeconds ? { id: terminalId, name: terminalName, idle_seconds: idleSeconds } : null;
  return {
    user_id: person.id,
    username: person.username,
    email: person.email,
    first_name: firstName,
    last_name: lastName,
    phone_number: phoneNumber,
    staff_id: job?.id ?? null,
    hotel: shown,
    hotel_id: shown?.id ?? null,
    hotel_name: shown?.name ?? null,
    hotels: workplaces.map(toRef),
    roles: slugsOf(roles).sort(),
    role: (roles.find(({ slug }) => slug !== DEFAULT_ROLE) ?? roles[0])?.name ?? null,
    department: department?.name ?? null,
    department_slug: department?.slug ?? null,
    platform_roles: slugsOf(person.platformRoles),
    must_change_password: (person.mustChangePassword || changeReason !== null) && login.couldChangePassword,
    password_change_reason: changeReason,
    must_enrol_second_factor: login.mustEnrol,
    has_second_factor: person.hasSecondFactor,
    must_enrol_passkey: login.mustEnrolPasskey,
    has_passkey: person.hasPasskey,
    email_confirmed: person.emailIsConfirmed,
    terminal: login.isByPin ? atTerminal : null,
    at_terminal: atTerminal,
    idle_seconds: idleSeconds,
    ...payload,
  };
}

const toDetail = (name: string | null): NameDetail | null => (name === null ? null : { name });

export function presentStaffProfile(viewer: Viewer): StaffProfileMe {
  const me = presentMe(viewer);
  return {
    ...me,
    id: me.staff_id,
    is_active: me.is_staff || viewer.access.isSuperuser,
    department_detail: toDetail(me.department),
    role_detail: toDetail(me.role),
  };
}
