import { Center, Loader } from '@mantine/core';
import type { ReactNode } from 'react';

export function Splash(): ReactNode {
  return (
    <Center h="100dvh" role="status" aria-label="Loading" aria-busy>
      <Loader />
    </Center>
  );
}
