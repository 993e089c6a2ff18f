import { NativeSelect, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { Affected } from '../../access/affected';
import { api, unwrap, type Schemas } from '../../api/api';
import { toChoices, useDepartments } from '../../api/lists';
import { usePreview } from '../../api/use-preview';
import { useHotel } from '../../session/viewer';
import { DialogForm } from '../../ui/dialogs';
import { people } from '../../words/names';

type Update = Schemas['BulkStaffUpdate'];

export const STAFF_ACTIONS = {
  move: 'Move department',
  leave: 'Set a leaving date',
  deactivate: 'Deactivate',
  reactivate: 'Reactivate',
};
export type StaffAction = keyof typeof STAFF_ACTIONS;

interface Props {
  action: StaffAction;
  staffIds: number[];
  onDone: () => void;
}

export function BulkStaffForm({ action, staffIds, onDone }: Props): ReactNode {
  const hotel = useHotel();
  const departments = useDepartments().data;
  const form = useForm({ initialValues: { department: '', ends_on: '' } });
  const fields = {
    move: { department: form.values.department || null },
    leave: { ends_on: form.values.ends_on || null },
    deactivate: { is_active: false },
    reactivate: { is_active: true },
  };
  const update: Update = { staff_ids: staffIds, ...fields[action] };
  const send = (body: Update, dry_run: boolean): Promise<Schemas['BulkResult']> =>
    unwrap(api.POST('/hotels/{hotel}/staff/bulk-update', { params: { path: { hotel }, query: { dry_run } }, body }));
  const preview = usePreview(['bulk-update'], update, (body) => send(body, true));
  const { data, error, isBehind } = preview;
  // An empty field is a choice too, so the button says what it would do.
  const label = {
    ...STAFF_ACTIONS,
    move: form.values.department ? 'Move them' : 'Clear their department',
    leave: form.values.ends_on ? 'Set the date' : 'Clear their leaving date',
  }[action];
  return (
    <DialogForm
      form={form}
      label={label}
      danger={action === 'deactivate'}
      disabled={isBehind || !!error || !data?.updated}
      submit={() => send(update, false)}
      done={({ updated }) => `The change is made for ${people(updated)}.`}
      onDone={onDone}
    >
      {action === 'move' && (
        <NativeSelect
          label="New department"
          data={[{ value: '', label: 'No department' }, ...toChoices(departments)]}
          {...form.getInputProps('department')}
        />
      )}
      {action === 'leave' && (
        <TextInput
          type="date"
          label="Last working day"
          description="They have access until midnight, hotel time."
          {...form.getInputProps('ends_on')}
        />
      )}
      {data && !error && (
        <Text size="sm">
          This changes {people(data.updated)}.{data.unchanged > 0 && ` It is already so for ${people(data.unchanged)}.`}
        </Text>
      )}
      <Affected preview={preview} />
    </DialogForm>
  );
}
