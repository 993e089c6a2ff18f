import { List, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { CopyRow } from '../../../ui/copy-row';
import { type Provider, STEPS } from './providers';

export function ProviderSteps({ provider, redirectUri }: { provider: Provider; redirectUri: string }): ReactNode {
  return (
    <Stack>
      <List type="ordered" size="sm" spacing={6} pr="lg">
        {STEPS[provider].map((step) => (
          <List.Item key={step}>{step}</List.Item>
        ))}
      </List>
      <CopyRow label="Redirect address" value={redirectUri} />
    </Stack>
  );
}
