import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { saveFile } from '../../../api/download';
import { Secret } from '../../../ui/secret';

export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone: () => void }): ReactNode {
  const text = codes.join('\n');
  const actions = (
    <>
      <Button variant="default" onClick={() => saveFile('keyrack-recovery-codes.txt', new Blob([`${text}\n`]))}>
        Download
      </Button>
      <Button onClick={onDone}>I have saved them</Button>
    </>
  );
  return (
    <Secret value={text} actions={actions}>
      Keep these recovery codes somewhere safe; they are not shown again. If you lose your phone, each one signs you in
      once.
    </Secret>
  );
}
