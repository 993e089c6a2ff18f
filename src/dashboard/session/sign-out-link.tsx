import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { signOut } from './sign-out';

export function SignOutLink(): ReactNode {
  return (
    <Anchor component="button" type="button" size="sm" onClick={signOut}>
      Sign out
    </Anchor>
  );
}
