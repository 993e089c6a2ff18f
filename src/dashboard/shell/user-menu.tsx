import { Menu } from '@mantine/core';
import { IconDotsVertical, IconLock, IconLogout, IconShieldCheck, IconUser } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { signOut } from '../session/sign-out';
import { useViewer } from '../session/viewer';
import { Initials } from '../ui/named';
import { fullName } from '../words/names';
import { hotelPath } from './menu';
import { SidebarLabel } from './sidebar-label';
import classes from './sidebar.module.css';

export function UserMenu(): ReactNode {
  const { me, hotel } = useViewer();
  if (me.terminal) {
    return (
      <button type="button" className={classes.button} onClick={signOut}>
        <Initials name={fullName(me)} size={32} />
        <SidebarLabel name={fullName(me)} detail="Lock or switch person" />
        <IconLock size={16} />
      </button>
    );
  }
  return (
    <Menu width="target" position="top-start">
      <Menu.Target>
        <button type="button" className={classes.button} title="My account">
          <Initials name={fullName(me)} size={32} />
          <SidebarLabel name={fullName(me)} detail={me.is_superuser ? 'Superuser' : me.username} />
          <IconDotsVertical size={16} />
        </button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component={Link} to={hotelPath(hotel, 'me/profile')} leftSection={<IconUser size={16} />}>
          Profile
        </Menu.Item>
        <Menu.Item component={Link} to={hotelPath(hotel, 'me/security')} leftSection={<IconShieldCheck size={16} />}>
          Security
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item onClick={signOut} leftSection={<IconLogout size={16} />}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
