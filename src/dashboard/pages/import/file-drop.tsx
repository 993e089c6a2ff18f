import { Button, Group, Paper, Text } from '@mantine/core';
import { IconFileSpreadsheet } from '@tabler/icons-react';
import { useRef, useState, type ReactNode } from 'react';
import { Empty } from '../../ui/empty';

export function FileDrop({ current, onChoose }: { current?: string; onChoose: (file: File) => void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [isOver, setOver] = useState(false);
  const take = (files: FileList | null): void => void (files?.[0] && onChoose(files[0]));
  const button = (
    <Button variant={current ? 'default' : 'filled'} onClick={() => input.current?.click()}>
      {current ? 'Choose another file' : 'Choose a file'}
    </Button>
  );
  return (
    <Paper
      radius={12}
      bd="1.5px dashed gray.4"
      bg={isOver ? 'brand.0' : 'white'}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take(event.dataTransfer.files);
      }}
    >
      <input
        ref={input}
        type="file"
        hidden
        accept=".csv,.tsv,.txt,.xlsx"
        onChange={({ target }) => {
          take(target.files);
          // So that a file which was mended can be chosen again.
          target.value = '';
        }}
      />
      {current ? (
        <Group px="lg" py="sm" gap="sm">
          <IconFileSpreadsheet size={22} stroke={1.6} />
          <Text size="sm" fw={560} flex={1} truncate>
            {current}
          </Text>
          {button}
        </Group>
      ) : (
        <Empty icon={IconFileSpreadsheet} title="Drop a spreadsheet here" action={button}>
          CSV or Excel (.xlsx), up to 25 MB.
        </Empty>
      )}
    </Paper>
  );
}
