import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Doorway } from '../ui/doorway';

/** Most often the server was upgraded, and the script that this tab asked for is gone. */
export function RouteError(): ReactNode {
  return (
    <Doorway
      title="This page could not be shown"
      lead="The connection may have dropped, or Keyrack may have been updated."
    >
      <Button onClick={() => location.reload()}>Reload</Button>
    </Doorway>
  );
}
