import { Code, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../../api/api';
import { ApiForm } from '../../../ui/api-form';
import { PasswordStep } from './password-step';
import { RecoveryCodes } from './recovery-codes';

function ScanStep({
  enrolment,
  onDone,
}: {
  enrolment: Schemas['SecondFactorEnrolment'];
  onDone: () => void;
}): ReactNode {
  const form = useForm({ initialValues: { otp: '' } });
  return (
    <ApiForm
      wide
      form={form}
      label="Turn on"
      submit={() => unwrap(api.POST('/me/totp/confirm', { body: form.values }))}
      result={({ recovery_codes }) => <RecoveryCodes codes={recovery_codes} onDone={onDone} />}
    >
      <Text size="sm">Scan this with your authenticator app, or type the key into it.</Text>
      <Stack align="center" gap={4}>
        <img src={enrolment.qr_code} alt="QR code for your authenticator app" width={200} height={200} />
        <Code>{enrolment.secret.replace(/.{4}(?!$)/g, '$& ')}</Code>
      </Stack>
      <TextInput
        label="Code from the app"
        required
        autoFocus
        inputMode="numeric"
        autoComplete="one-time-code"
        {...form.getInputProps('otp')}
      />
    </ApiForm>
  );
}

/** The password, then the QR code, then the recovery codes. */
export function Enrolment({ onStart, onDone }: { onStart?: () => void; onDone: () => void }): ReactNode {
  return (
    <PasswordStep
      label="Continue"
      submit={(body) => unwrap(api.POST('/me/totp', { body }))}
      onDone={onStart}
      result={(enrolment) => <ScanStep enrolment={enrolment} onDone={onDone} />}
    >
      You need an authenticator app on your phone. First, confirm that it is you.
    </PasswordStep>
  );
}
