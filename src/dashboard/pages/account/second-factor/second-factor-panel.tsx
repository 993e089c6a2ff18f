import { Button, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../../api/api';
import { closeDialog, openDialog } from '../../../ui/dialogs';
import { Panel } from '../../../ui/panel';
import { Status } from '../../../ui/tags';
import { counted } from '../../../words/names';
import { Enrolment } from './enrolment';
import { PasswordStep } from './password-step';
import { RecoveryCodes } from './recovery-codes';

const TITLE = 'Second factor';

function renewCodes(): void {
  openDialog(
    'New recovery codes',
    <PasswordStep
      label="Replace codes"
      submit={(body) => unwrap(api.POST('/me/totp/recovery-codes', { body }))}
      result={({ recovery_codes }) => <RecoveryCodes codes={recovery_codes} onDone={closeDialog} />}
    >
      Your old recovery codes stop working.
    </PasswordStep>,
  );
}

function turnOff(): void {
  openDialog(
    'Turn off your second factor?',
    <PasswordStep
      danger
      label="Turn off"
      submit={(body) => unwrap(api.POST('/me/totp/disable', { body }))}
      done={({ detail }) => detail}
      onDone={closeDialog}
    >
      Your password alone will then be enough to sign in as you.
    </PasswordStep>,
  );
}

export function SecondFactorPanel(): ReactNode {
  const { data: factor, error } = useQuery({ queryKey: ['second-factor'], queryFn: () => unwrap(api.GET('/me/totp')) });
  if (!factor?.is_enabled) {
    const setUp = factor && (
      <Button onClick={() => openDialog('Set up a second factor', <Enrolment onDone={closeDialog} />)}>Set up</Button>
    );
    return (
      <Panel
        title={TITLE}
        lead={error?.message ?? 'A code from your phone at each sign-in, so that a stolen password is not enough.'}
        actions={setUp}
      />
    );
  }
  const actions = (
    <Group gap="xs">
      <Status tone="good">{factor.is_required ? 'On, and required' : 'On'}</Status>
      {!factor.is_required && (
        <Button variant="subtle" color="red" onClick={turnOff}>
          Turn off
        </Button>
      )}
      <Button variant="default" onClick={renewCodes}>
        New recovery codes
      </Button>
    </Group>
  );
  return (
    <Panel
      title={TITLE}
      lead={`You have ${counted(factor.recovery_codes_left, 'recovery code')} left.`}
      actions={actions}
    />
  );
}
