import { Button, Code, Group, Stack, Text } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconCheck, IconCopy } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface Props {
  value: string;
  actions?: ReactNode;
  children: ReactNode;
}

/** Something that the server shows once: a link, a key, recovery codes. */
export function Secret({ value, actions, children }: Props): ReactNode {
  const { copy, copied, error } = useClipboard();
  const Picture = copied ? IconCheck : IconCopy;
  return (
    <Stack>
      <Text size="sm">{children}</Text>
      <Code
        display="block"
        p="sm"
        fz="sm"
        style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere', userSelect: 'all' }}
      >
        {value}
      </Code>
      {error && <Text size="sm">This browser does not allow copying here. Select the text, and copy it yourself.</Text>}
      <Group justify="flex-end" gap="xs">
        <Button variant="default" leftSection={<Picture size={16} />} onClick={() => copy(value)}>
          {copied ? 'Copied' : 'Copy'}
        </Button>
        {actions}
      </Group>
    </Stack>
  );
}
