import { MultiSelect, SimpleGrid } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { Affected } from '../../access/affected';
import { api, unwrap, type Schemas } from '../../api/api';
import { toChoices, useHiringOptions } from '../../api/lists';
import { usePreview } from '../../api/use-preview';
import { useHotel } from '../../session/viewer';
import { DialogForm } from '../../ui/dialogs';
import { byName } from '../../words/by-name';
import { people } from '../../words/names';

type Update = Schemas['BulkUpdate'];

export function BulkForm({
  who,
  onDone,
}: {
  who: Pick<Update, 'staff_ids' | 'department'>;
  onDone?: () => void;
}): ReactNode {
  const hotel = useHotel();
  const options = useHiringOptions().data;
  const form = useForm<Update>({ initialValues: { add_navs: [], remove_navs: [], add_roles: [], remove_roles: [] } });
  const send = (body: Update, dry_run: boolean): Promise<Schemas['BulkResult']> =>
    unwrap(api.POST('/hotels/{hotel}/staff/bulk', { params: { path: { hotel }, query: { dry_run } }, body }));
  const update = { ...who, ...form.values };
  const preview = usePreview(['bulk'], form.isDirty() ? update : null, (body) => send(body, true));
  return (
    <DialogForm
      form={form}
      label="Apply to all"
      disabled={!form.isDirty() || preview.isBehind || !!preview.error}
      submit={() => send(update, false)}
      done={({ updated }) => `Access is changed for ${people(updated)}.`}
      onDone={onDone}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <MultiSelect label="Give modules" data={toChoices(options?.navs)} {...form.getInputProps('add_navs')} />
        <MultiSelect label="Take away modules" data={toChoices(options?.navs)} {...form.getInputProps('remove_navs')} />
        <MultiSelect
          label="Give roles"
          data={toChoices(byName(options?.roles ?? []))}
          {...form.getInputProps('add_roles')}
        />
        <MultiSelect
          label="Take away roles"
          data={toChoices(byName(options?.roles ?? []))}
          {...form.getInputProps('remove_roles')}
        />
      </SimpleGrid>
      <Affected preview={preview} />
    </DialogForm>
  );
}
