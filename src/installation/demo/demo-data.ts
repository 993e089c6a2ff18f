// Sample data: the hotels and people here are made up.
import type { JobFields } from '../../access/rules/plan-job.js';
import type { NewHotel } from '../../hotels/hotels.dto.js';

export interface DemoHotel {
  hotel: NewHotel;
  departments: { name: string; slug: string }[];
  staff: (JobFields & { username: string })[];
}

const DEPARTMENTS = [
  { name: 'Management', slug: 'management' },
  { name: 'Front Office', slug: 'front-office' },
  { name: 'Food and Beverage', slug: 'food-and-beverage' },
  { name: 'Housekeeping', slug: 'housekeeping' },
];

const MANAGER_NAVS = ['home', 'chat', 'stock_tracker', 'bookings', 'staff_management', 'attendance'];
const GENERAL_MANAGER: JobFields = {
  access_level: 'super_staff_admin',
  roles: ['manager'],
  allowed_navs: [...MANAGER_NAVS, 'admin_settings'],
  department: 'management',
};
const DUTY_MANAGER: JobFields = {
  access_level: 'staff_admin',
  roles: ['manager'],
  allowed_navs: MANAGER_NAVS,
  department: 'management',
};

export const DEMO_HOTELS: DemoHotel[] = [
  {
    hotel: { name: 'Sample Seaside', slug: 'sample-seaside', timezone: 'Europe/Dublin' },
    departments: DEPARTMENTS,
    staff: [
      { username: 'seaside_gm', first_name: 'Maeve', last_name: 'Sample', ...GENERAL_MANAGER },
      { username: 'seaside_duty', first_name: 'Tomás', last_name: 'Sample', ...DUTY_MANAGER },
      {
        username: 'seaside_desk',
        first_name: 'Priya',
        last_name: 'Sample',
        roles: ['reception'],
        department: 'front-office',
      },
      {
        username: 'seaside_porter',
        first_name: 'Kwame',
        last_name: 'Sample',
        roles: ['porter'],
        department: 'front-office',
      },
      {
        username: 'seaside_chef',
        first_name: 'Zoë',
        last_name: 'Sample',
        roles: ['kitchen'],
        department: 'food-and-beverage',
      },
      {
        username: 'seaside_rooms',
        first_name: 'Ines',
        last_name: 'Sample',
        roles: ['housekeeping'],
        department: 'housekeeping',
      },
      { username: 'seaside_auditor', first_name: 'Lars', last_name: 'Sample', roles: ['viewer'] },
    ],
  },
  {
    hotel: { name: 'Sample Lodge', slug: 'sample-lodge', timezone: 'Europe/Berlin' },
    departments: DEPARTMENTS,
    staff: [
      { username: 'lodge_gm', first_name: 'Jonas', last_name: 'Sample', ...GENERAL_MANAGER },
      { username: 'lodge_duty', first_name: 'Amira', last_name: 'Sample', ...DUTY_MANAGER },
      { username: 'lodge_bar', first_name: 'Mateo', last_name: 'Sample', department: 'food-and-beverage' },
    ],
  },
];
