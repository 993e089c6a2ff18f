import { Anchor, Box, Group, Stack, Text, Title } from '@mantine/core';
import { IconChevronLeft } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';

interface Props {
  title: string;
  lead?: ReactNode;
  back?: { to: string; label: string };
  picture?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, lead, back, picture, actions, children }: Props): ReactNode {
  return (
    <Stack gap="lg">
      <title>{`${title} · Keyrack`}</title>
      <div className="screen-only">
        {back && (
          <Anchor component={Link} to={back.to} size="sm" c="dimmed" display="inline-block" mb={8}>
            <Group gap={2} component="span">
              <IconChevronLeft size={15} />
              {back.label}
            </Group>
          </Anchor>
        )}
        <Group justify="space-between" align="center">
          <Group wrap="nowrap" flex="1 1 320px">
            {picture}
            <div>
              <Title order={1}>{title}</Title>
              <Box c="dimmed" mt={4} maw={720}>
                <Text component="div" size="sm">
                  {lead}
                </Text>
              </Box>
            </div>
          </Group>
          {actions && <Group gap="xs">{actions}</Group>}
        </Group>
      </div>
      {children}
    </Stack>
  );
}
