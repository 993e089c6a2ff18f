import {
  IconApps,
  IconBed,
  IconClock,
  IconHome,
  IconMessages,
  IconPackages,
  IconSettings,
  IconUsers,
  type Icon,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/api';
import classes from './menu-preview.module.css';

const ICONS = new Map<string, Icon>([
  ['home', IconHome],
  ['chat', IconMessages],
  ['stock_tracker', IconPackages],
  ['bookings', IconBed],
  ['staff_management', IconUsers],
  ['admin_settings', IconSettings],
  ['attendance', IconClock],
]);

interface Props {
  items: Schemas['NavigationItem'][];
  /** Slugs to mark as new. */
  gained?: string[];
}

/** A person's menu, as the server gives it to the hotel's apps. */
export function MenuPreview({ items, gained = [] }: Props): ReactNode {
  return (
    <ul className={classes.menu}>
      {items.map(({ slug, name }) => {
        const Picture = ICONS.get(slug) ?? IconApps;
        return (
          <li key={slug}>
            <Picture size={17} stroke={1.6} />
            {name}
            {gained.includes(slug) && <span className={classes.new}>New</span>}
          </li>
        );
      })}
      {items.length === 0 && <li>No modules</li>}
    </ul>
  );
}
