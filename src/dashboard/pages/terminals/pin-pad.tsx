import { Button, SimpleGrid, TextInput } from '@mantine/core';
import { IconBackspace } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { rememberLogin } from '../../session/login-note';
import { ApiForm } from '../../ui/api-form';

export function PinPad({ holder, onBack }: { holder: Schemas['PinHolder']; onBack: () => void }): ReactNode {
  const [pin, setPin] = useState('');

  async function switchIn(): Promise<void> {
    setPin('');
    rememberLogin(await unwrap(api.POST('/auth/pin', { body: { staff_id: holder.staff_id, pin } })));
  }

  const digit = (key: string): ReactNode => (
    <Button key={key} variant="default" size="lg" onClick={() => setPin(pin + key)}>
      {key}
    </Button>
  );
  return (
    <ApiForm label="Switch in" submit={switchIn} onCancel={onBack}>
      {/* Masked by style: a shared browser would offer to save what is typed into a password field. */}
      <TextInput
        label="PIN"
        withAsterisk={false}
        labelProps={{ fz: 'sm' }}
        required
        autoFocus
        size="xl"
        inputMode="none"
        autoComplete="off"
        styles={{ input: { WebkitTextSecurity: 'disc', textAlign: 'center', letterSpacing: '0.4em' } }}
        value={pin}
        onChange={({ target }) => setPin(target.value.replace(/\P{Nd}/gu, ''))}
      />
      <SimpleGrid cols={3} spacing="xs" verticalSpacing="xs">
        {[...'123456789'].map(digit)}
        <span />
        {digit('0')}
        <Button
          variant="subtle"
          color="gray"
          size="lg"
          aria-label="Delete the last digit"
          onClick={() => setPin(pin.slice(0, -1))}
        >
          <IconBackspace />
        </Button>
      </SimpleGrid>
    </ApiForm>
  );
}
