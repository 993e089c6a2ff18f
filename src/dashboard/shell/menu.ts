import {
  IconAddressBook,
  IconAppWindow,
  IconBuildingCommunity,
  IconBuildingSkyscraper,
  IconChecklist,
  IconCrown,
  IconDeviceDesktop,
  IconGauge,
  IconHistory,
  IconId,
  IconKey,
  IconLayoutGrid,
  IconLayoutGridAdd,
  IconLayoutSidebar,
  IconListSearch,
  IconLogin2,
  IconMail,
  IconQrcode,
  IconSettings,
  IconShieldLock,
  IconShieldShare,
  IconSitemap,
  IconUserCheck,
  IconUsers,
  IconUsersGroup,
  IconWebhook,
  type Icon,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import type { Viewer } from '../session/viewer';
import { WaitingCount } from './waiting-count';

export interface MenuEntry {
  to: string;
  label: string;
  icon: Icon;
  isAllowed: boolean;
  Count?: ComponentType;
}

export interface MenuSection {
  title: string | null;
  entries: MenuEntry[];
}

const MANAGES_DIRECTORIES = ['user.manage', 'permission.manage', 'staff.create', 'staff.update'];

export const hotelPath = (hotel: string | null, page: string): string =>
  hotel ? `/hotels/${hotel}/${page}` : `/${page}`;

/** Every page, and whether this viewer may open it. Any one of an entry's permissions will do. */
export function menuOf({ me, hotel, can }: Viewer): MenuSection[] {
  const inHotel = (page: string, label: string, icon: Icon, ...needs: string[]): MenuEntry => ({
    to: hotelPath(hotel, page),
    label,
    icon,
    isAllowed: hotel !== null && can(...needs),
  });
  const headOffice = (page: string, label: string, icon: Icon, ...needs: string[]): MenuEntry => ({
    to: `/head-office/${page}`,
    label,
    icon,
    isAllowed: can(...needs.map((name) => `${name}.all`)),
  });
  const andReadsTrail = (entry: MenuEntry, permission: string): MenuEntry => ({
    ...entry,
    isAllowed: entry.isAllowed && can(permission),
  });
  return [
    {
      title: null,
      entries: [
        { to: hotelPath(hotel, 'modules'), label: 'My modules', icon: IconLayoutGrid, isAllowed: me.is_staff },
        { to: hotelPath(hotel, 'me'), label: 'My access', icon: IconId, isAllowed: true },
      ],
    },
    {
      title: 'People',
      entries: [
        inHotel('staff', 'Staff', IconUsers, 'staff.read'),
        inHotel('invitations', 'Invitations', IconMail, 'staff.update'),
        { ...inHotel('approvals', 'Approvals', IconUserCheck, 'registration.manage'), Count: WaitingCount },
        inHotel('codes', 'Registration codes', IconQrcode, 'registration.manage'),
        inHotel('departments', 'Departments', IconSitemap, 'department.manage'),
      ],
    },
    {
      title: 'Access',
      entries: [
        inHotel('roles', 'Roles', IconShieldLock, 'role.read', 'role.manage'),
        inHotel('navigation', 'Navigation', IconLayoutSidebar, 'navigation.manage'),
        inHotel('review', 'Access review', IconChecklist, 'review.manage'),
        inHotel('audit', 'Audit trail', IconHistory, 'audit.read'),
      ],
    },
    {
      title: 'Hotel',
      entries: [
        inHotel('terminals', 'Shared terminals', IconDeviceDesktop, 'hotel.update'),
        inHotel('api-keys', 'API keys', IconKey, 'api_key.manage'),
        andReadsTrail(inHotel('webhooks', 'Webhooks', IconWebhook, 'api_key.manage'), 'audit.read'),
        inHotel('settings', 'Settings', IconSettings, 'hotel.update'),
      ],
    },
    {
      title: 'Head office',
      entries: [
        headOffice('overview', 'Overview', IconGauge, 'hotel.read'),
        headOffice('hotels', 'Hotels', IconBuildingSkyscraper, 'hotel.read'),
        headOffice('staff', 'All staff', IconUsersGroup, 'staff.read'),
        headOffice('users', 'Platform users', IconBuildingCommunity, 'user.manage'),
        headOffice('roles', 'Platform roles', IconCrown, 'user.manage'),
        headOffice('shared-roles', 'Shared roles', IconShieldShare, 'role.manage'),
        headOffice('shared-modules', 'Shared modules', IconLayoutGridAdd, 'navigation.manage'),
        {
          ...headOffice('directories', 'Directories', IconAddressBook),
          isAllowed: MANAGES_DIRECTORIES.every((name) => can(`${name}.all`)),
        },
        headOffice('apps', 'Apps', IconAppWindow, 'user.manage'),
        headOffice('single-sign-on', 'Single sign-on', IconLogin2, 'user.manage'),
        headOffice('api-keys', 'Group API keys', IconKey, 'api_key.manage'),
        andReadsTrail(headOffice('webhooks', 'Group webhooks', IconWebhook, 'api_key.manage'), 'audit.read.all'),
        headOffice('audit', 'Group audit', IconListSearch, 'audit.read'),
      ],
    },
  ];
}
