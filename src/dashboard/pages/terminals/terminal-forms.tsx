import { Button, Checkbox, Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import type { Tagged } from '../../api/tagged';
import { signOut } from '../../session/sign-out';
import { terminalNote } from '../../session/terminal-note';
import { useHotel } from '../../session/viewer';
import { closeDialog, DialogForm } from '../../ui/dialogs';
import { Latest } from '../../ui/latest';
import { Secret } from '../../ui/secret';
import { useDraft } from '../../ui/use-draft';
import { formatSeconds } from '../../words/time';

const IDLE_SECONDS = [30, 60, 120, 300, 600, 1800];

function TerminalFields({
  form,
}: {
  form: { values: { idle_seconds: string }; getInputProps: (field: string) => object };
}): ReactNode {
  const choices = [...new Set([...IDLE_SECONDS, Number(form.values.idle_seconds)])].sort((a, b) => a - b);
  return (
    <>
      <TextInput
        label="Name"
        required
        data-autofocus
        placeholder="Front desk"
        description="The audit trail names it."
        {...form.getInputProps('name')}
      />
      <NativeSelect
        label="Lock when idle for"
        data={choices.map((seconds) => ({ value: String(seconds), label: formatSeconds(seconds) }))}
        {...form.getInputProps('idle_seconds')}
      />
    </>
  );
}

function Enrolled({ name, terminal_token }: Schemas['EnrolledTerminal']): ReactNode {
  if (terminal_token) {
    return (
      <Secret value={terminal_token} actions={<Button onClick={closeDialog}>Done</Button>}>
        Put this secret into the app on {name}. It is not shown again.
      </Secret>
    );
  }
  return (
    <Stack>
      <Text size="sm">
        This browser is now {name}. Staff set their PIN under My access, Security. Every login here locks when idle,
        yours included.
      </Text>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={closeDialog}>
          Later
        </Button>
        <Button onClick={signOut}>Sign out and lock</Button>
      </Group>
    </Stack>
  );
}

export function EnrolTerminalForm(): ReactNode {
  const hotel = useHotel();
  const form = useForm({ initialValues: { name: '', idle_seconds: '300', this_browser: true } });
  const body = { ...form.values, idle_seconds: Number(form.values.idle_seconds) };
  return (
    <DialogForm
      form={form}
      label="Enrol"
      submit={() => unwrap(api.POST('/hotels/{hotel}/terminals', { params: { path: { hotel } }, body }))}
      onDone={({ id, terminal_token }) => terminal_token === null && terminalNote.write(id)}
      result={(terminal) => <Enrolled {...terminal} />}
    >
      <TerminalFields form={form} />
      <Checkbox
        label="This browser is the terminal"
        description="Clear this to get a secret for another app, such as a till."
        {...form.getInputProps('this_browser', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}

function TerminalForm({ body: { id, name, idle_seconds }, etag }: Tagged<Schemas['TerminalRecord']>): ReactNode {
  const hotel = useHotel();
  const { form, changes, conflict, save } = useDraft(etag, { name, idle_seconds: String(idle_seconds) });
  const body = { ...changes, idle_seconds: Number(changes.idle_seconds) || undefined };
  return (
    <DialogForm
      form={form}
      label="Save"
      done="The terminal is saved."
      conflict={conflict}
      submit={() =>
        save((header) => api.PATCH('/hotels/{hotel}/terminals/{id}', { params: { path: { hotel, id }, header }, body }))
      }
    >
      <TerminalFields form={form} />
    </DialogForm>
  );
}

export function EditTerminal({ id }: { id: number }): ReactNode {
  const hotel = useHotel();
  return (
    <Latest
      id={['terminal', id]}
      read={() => api.GET('/hotels/{hotel}/terminals/{id}', { params: { path: { hotel, id } } })}
    >
      {(saved) => <TerminalForm {...saved} />}
    </Latest>
  );
}
