import type { Field } from './choices';

export const FIELD_NAMES: Record<NonNullable<Field>, string> = {
  username: 'Username',
  email: 'Email',
  employee_number: 'Employee number',
  first_name: 'First name',
  last_name: 'Last name',
  full_name: 'Full name',
  reversed_name: 'Full name, last name first',
  last_name_prefix: 'Last name’s prefix (van, de)',
  second_last_name: 'Second last name',
  phone: 'Phone',
  department: 'Department',
  starts_on: 'First day',
  ends_on: 'Last day',
  active: 'Active',
  blocked: 'Blocked (yes means out)',
  hotel: 'Hotel',
  roles: 'Roles',
  access_level: 'Access level',
  navs: 'Modules',
};

export const fieldName = (field: string): string => FIELD_NAMES[field as NonNullable<Field>];
