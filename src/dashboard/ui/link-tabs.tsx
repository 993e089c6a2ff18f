import type { ReactNode } from 'react';
import { NavLink } from 'react-router';
import classes from './link-tabs.module.css';

/** Tabs that are pages, each with its own address. */
export function LinkTabs({ tabs }: { tabs: ({ to: string; label: string } | false)[] }): ReactNode {
  return (
    <nav aria-label="Sections" className={`${classes.tabs} screen-only`}>
      {tabs.map(
        (tab) =>
          tab && (
            <NavLink key={tab.to} to={tab.to} end className={`${classes.tab} mantine-focus-auto`}>
              {tab.label}
            </NavLink>
          ),
      )}
    </nav>
  );
}
