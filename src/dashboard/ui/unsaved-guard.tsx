import { Button, Group, Modal, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useBlocker } from 'react-router';

/** Asks before a draft is left behind. Render it only while there is one. */
export function UnsavedGuard(): ReactNode {
  const blocker = useBlocker(
    ({ currentLocation, nextLocation }) =>
      ![currentLocation.pathname, '/sign-in', '/switch'].some((path) => nextLocation.pathname.endsWith(path)),
  );
  useWindowEvent('beforeunload', (event) => event.preventDefault());
  if (blocker.state !== 'blocked') return null;
  return (
    <Modal opened title="Leave without saving?" onClose={() => blocker.reset()}>
      <Text size="sm">Your changes on this page have not been saved.</Text>
      <Group justify="flex-end" gap="xs" mt="lg">
        <Button variant="default" onClick={() => blocker.reset()}>
          Stay
        </Button>
        <Button color="red" onClick={() => blocker.proceed()}>
          Leave
        </Button>
      </Group>
    </Modal>
  );
}
