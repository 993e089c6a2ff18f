import type { Schemas } from '../../../api/api';
import { counted } from '../../../words/names';

/** Empty if they have none. */
export function waysIn({ logins, links, pins }: Schemas['WaysIn']): string {
  const held = Object.entries({ login: logins, link: links, PIN: pins }).filter(([, count]) => count > 0);
  return new Intl.ListFormat('en-GB').format(held.map(([way, count]) => counted(count, way)));
}

export const officeRoles = (user: { is_superuser: boolean; platform_role_names: string[] }): string[] => [
  ...(user.is_superuser ? ['Superuser'] : []),
  ...user.platform_role_names,
];
