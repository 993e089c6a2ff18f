import { Menu, ScrollArea, Text } from '@mantine/core';
import { IconCheck, IconSelector } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useHotelName, useHotels } from '../api/lists';
import { useViewer } from '../session/viewer';
import { byName, named } from '../words/by-name';
import { LEVEL_NAMES } from '../words/names';
import { SidebarLabel } from './sidebar-label';
import classes from './sidebar.module.css';

const SEARCH_FROM = 8;
const MOST_LISTED = 50;

export function HotelSwitcher(): ReactNode {
  const { me, hotel } = useViewer();
  const hotels = useHotels().data ?? me.hotels;
  const hotelName = useHotelName();
  const [search, setSearch] = useState('');
  if (!hotel && hotels.length === 0) return null;

  const className = `${classes.button} ${classes.hotel}`;
  const label = (
    <SidebarLabel
      name={hotelName ?? 'Choose a hotel'}
      detail={me.access_level ? LEVEL_NAMES[me.access_level] : 'Head office'}
    />
  );
  if (hotels.every(({ slug }) => slug === hotel)) return <div className={className}>{label}</div>;

  const matches = byName(named(hotels, search));
  return (
    <Menu width="target" position="bottom-start">
      <Menu.Target>
        <button type="button" className={className} title="Switch hotel">
          {label}
          <IconSelector size={16} />
        </button>
      </Menu.Target>
      <Menu.Dropdown>
        {hotels.length >= SEARCH_FROM && (
          <Menu.Search
            aria-label="Find a hotel"
            placeholder="Find a hotel"
            value={search}
            onChange={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        )}
        <ScrollArea.Autosize mah={320}>
          {matches.slice(0, MOST_LISTED).map(({ slug, name }) => (
            <Menu.Item
              key={slug}
              component={Link}
              to={`/hotels/${slug}`}
              rightSection={slug === hotel && <IconCheck size={14} />}
            >
              {name}
            </Menu.Item>
          ))}
        </ScrollArea.Autosize>
        {matches.length === 0 && (
          <Text size="sm" c="dimmed" p="xs">
            No hotel has that name.
          </Text>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
