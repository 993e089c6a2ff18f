import { Anchor, Avatar, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';

interface Props {
  name: string;
  detail?: ReactNode;
  to?: string;
  badge?: ReactNode;
}

/** A row's name, with a quieter line under it. */
export function Named({ name, detail, to, badge }: Props): ReactNode {
  return (
    <div>
      <Group gap="0 8px">
        {to ? (
          <Anchor component={Link} to={to} size="sm" fw={560} c="gray.9">
            {name}
          </Anchor>
        ) : (
          <Text size="sm" fw={560}>
            {name}
          </Text>
        )}
        {badge}
      </Group>
      <Text size="xs" c="dimmed">
        {detail !== name && detail}
      </Text>
    </div>
  );
}

export function Initials({ name, size = 34 }: { name: string; size?: number }): ReactNode {
  const letters = (name.match(/(?<![\p{L}\p{M}])\p{L}/gu) ?? []).slice(0, 2).join('');
  return (
    <Avatar
      name={name}
      color="initials"
      allowedInitialsColors={['brand', 'amber', 'indigo', 'grape']}
      size={size}
      aria-hidden
    >
      {letters.toUpperCase()}
    </Avatar>
  );
}

export function Person(props: Props): ReactNode {
  return (
    <Group gap="sm" wrap="nowrap">
      <Initials name={props.name} />
      <Named {...props} />
    </Group>
  );
}
