import { Box } from '@mantine/core';
import { useEffect, useRef, type ReactNode } from 'react';
import { NavLink, useLocation } from 'react-router';
import { useViewer } from '../session/viewer';
import { Brand } from '../ui/brand';
import { HotelSwitcher } from './hotel-switcher';
import { menuOf } from './menu';
import classes from './sidebar.module.css';
import { UserMenu } from './user-menu';

export function Sidebar(): ReactNode {
  const sections = menuOf(useViewer())
    .map(({ title, entries }) => ({ title, entries: entries.filter(({ isAllowed }) => isAllowed) }))
    .filter(({ entries }) => entries.length > 0);
  const menu = useRef<HTMLElement>(null);
  const { pathname } = useLocation();

  // A laptop's screen is shorter than an admin's menu.
  useEffect(() => {
    menu.current?.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
  }, [pathname]);

  return (
    <div className={classes.sidebar}>
      <Box px={8} py={4}>
        <Brand />
      </Box>
      <HotelSwitcher />
      <nav ref={menu} aria-label="Dashboard" className={classes.menu}>
        {sections.map(({ title, entries }) => (
          <div key={title}>
            {title && <div className={`eyebrow ${classes.heading}`}>{title}</div>}
            {entries.map(({ to, label, icon: Picture, Count }) => (
              <NavLink key={to} to={to} className={classes.link}>
                <Picture size={18} stroke={1.6} />
                {label}
                {Count && <Count />}
              </NavLink>
            ))}
          </div>
        ))}
      </nav>
      <UserMenu />
    </div>
  );
}
