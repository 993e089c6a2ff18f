import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../../api/api';
import type { AccessDraft } from './use-access-draft';

type Options = Schemas['AccessOptions'];

function navsGoingWith({ roles, levels }: Options, roleSlugs: string[], level: string): string[] {
  const chosen = [
    ...roles.filter(({ slug }) => roleSlugs.includes(slug)),
    ...levels.filter(({ slug }) => slug === level),
  ];
  return chosen.flatMap(({ default_navs = [] }) => default_navs);
}

interface Props {
  saved: Schemas['StaffAccess'];
  options: Options;
  draft: AccessDraft;
}

/** When roles or the level change, offers the modules that go with the new ones, and to drop those of the old. */
export function ModuleOffers({ saved, options, draft: { values, edit } }: Props): ReactNode {
  const before = navsGoingWith(options, saved.roles, saved.assigned_access_level);
  const after = navsGoingWith(options, values.roles, values.access_level);
  const held = values.allowed_navs;
  const open = options.navs.filter(({ refusal }) => !refusal);
  const toGive = open.filter(({ slug }) => after.includes(slug) && !before.includes(slug) && !held.includes(slug));
  const toDrop = open.filter(({ slug }) => before.includes(slug) && !after.includes(slug) && held.includes(slug));
  const offers = [
    {
      navs: toGive,
      lead: 'With their new job goes',
      label: 'Give',
      next: [...held, ...toGive.map(({ slug }) => slug)],
    },
    {
      navs: toDrop,
      lead: 'With their old job went',
      label: 'Take away',
      next: held.filter((slug) => !toDrop.some((nav) => nav.slug === slug)),
    },
  ].filter(({ navs }) => navs.length > 0);
  if (offers.length === 0) return null;
  return (
    <Alert color="gray" role="note">
      <Stack gap="xs">
        {offers.map(({ navs, lead, label, next }) => {
          const names = navs.map(({ name }) => name).join(', ');
          return (
            <Group key={label} justify="space-between" wrap="nowrap" gap="xs">
              <Text size="sm">
                {lead}: {names}.
              </Text>
              <Button
                size="compact-sm"
                variant="default"
                flex="none"
                aria-label={`${label} ${names}`}
                onClick={() => edit({ allowed_navs: next })}
              >
                {label}
              </Button>
            </Group>
          );
        })}
      </Stack>
    </Alert>
  );
}
