import { BUILT_IN_RESOURCES } from './built-in-resources.js';
import type { CatalogDefinition, NavDefinition, RoleDefinition } from './definition.js';

/** The role that a new staff member gets when none is named. */
export const DEFAULT_ROLE = 'staff';

/** The navs of administration: with neither, a hotel could not mend its own access. */
export const ADMIN_NAVS: readonly string[] = ['staff_management', 'admin_settings'];

const NAVIGATION: Omit<NavDefinition, 'displayOrder'>[] = [
  { slug: 'home', name: 'Home', path: '/', category: 'main', description: 'The start page' },
  { slug: 'chat', name: 'Chat', path: '/chat', category: 'main', description: 'Conversations between staff' },
  {
    slug: 'stock_tracker',
    name: 'Stock Tracker',
    path: '/stock',
    category: 'operations',
    description: 'Items, movements and periods',
  },
  {
    slug: 'bookings',
    name: 'Bookings',
    path: '/bookings',
    category: 'operations',
    description: 'Guests, rooms and dates',
  },
  {
    slug: 'staff_management',
    name: 'Staff Management',
    path: '/staff',
    category: 'administration',
    description: 'People, roles and registration',
  },
  {
    slug: 'admin_settings',
    name: 'Admin Settings',
    path: '/admin',
    category: 'administration',
    description: 'Settings, modules and the audit trail',
  },
  {
    slug: 'attendance',
    name: 'Attendance',
    path: '/attendance',
    category: 'operations',
    description: 'Clocking and rosters',
  },
];

const STAFF_NAVS = ['home', 'chat', 'attendance'];
const STAFF_PERMISSIONS = [
  'stock.read',
  'stock.move',
  'booking.read',
  'chat.participate',
  'attendance.read.own',
  'attendance.clock.own',
];

function job(
  slug: string,
  name: string,
  description: string,
  navs: string[],
  permissions: string[] = [],
): RoleDefinition {
  return {
    slug,
    name,
    description,
    permissions: [...STAFF_PERMISSIONS, ...permissions],
    defaultNavs: [...STAFF_NAVS, ...navs],
  };
}

const ROLES: RoleDefinition[] = [
  {
    slug: 'admin',
    name: 'Admin',
    description: 'Everything that a hotel may do.',
    permissions: [],
    defaultNavs: NAVIGATION.map(({ slug }) => slug),
    isSystem: true,
  },
  {
    slug: 'manager',
    name: 'Manager',
    description: 'Runs stock, bookings, chat and attendance.',
    permissions: ['stock.read', 'stock.move', 'stock.manage', 'booking.*', 'chat.*', 'attendance.*'],
    defaultNavs: [...STAFF_NAVS, 'stock_tracker', 'bookings'],
  },
  {
    slug: 'viewer',
    name: 'Viewer',
    description: 'Looks, and changes nothing.',
    permissions: ['stock.read', 'booking.read', 'attendance.read.own'],
    defaultNavs: ['home', 'stock_tracker', 'bookings', 'attendance'],
  },
  job(DEFAULT_ROLE, 'Staff', 'Everyday work. Given when no role is named.', []),
  job('reception', 'Reception', 'Staff who also manage bookings.', ['bookings'], ['booking.manage']),
  job('kitchen', 'Kitchen', 'Staff who work with stock.', ['stock_tracker']),
  job('maintenance', 'Maintenance', 'Staff who draw parts from stock.', ['stock_tracker']),
  job('porter', 'Porter', 'Staff who follow arrivals and departures.', ['bookings']),
  job('housekeeping', 'Housekeeping', 'Staff who follow rooms and draw supplies.', ['bookings', 'stock_tracker']),
];

const SUPPORT = ['hotel.read', 'staff.read', 'booking.read', 'audit.read'];

const PLATFORM_ROLES: RoleDefinition[] = [
  {
    slug: 'support',
    name: 'Support',
    description: 'Reads staff, bookings and audit in every hotel.',
    permissions: SUPPORT,
  },
  {
    slug: 'operations',
    name: 'Operations',
    description: 'Support, plus creating and approving hotels.',
    permissions: [...SUPPORT, 'hotel.create', 'hotel.govern'],
  },
  {
    slug: 'platform_admin',
    name: 'Platform admin',
    description: 'Everything but making superusers.',
    permissions: [],
    isSystem: true,
  },
];

export const BUILT_IN: CatalogDefinition = {
  resources: BUILT_IN_RESOURCES,
  navigation: NAVIGATION.map((item, index) => ({ ...item, displayOrder: index + 1 })),
  roles: ROLES,
  platformRoles: PLATFORM_ROLES,
  public: [],
  everyUser: [],
};
