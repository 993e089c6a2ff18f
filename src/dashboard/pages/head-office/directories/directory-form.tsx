import { Button, MultiSelect, TagsInput, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api, unwrap, type Schemas } from '../../../api/api';
import { toChoices, useHotels } from '../../../api/lists';
import type { Tagged } from '../../../api/tagged';
import { closeDialog, DialogForm } from '../../../ui/dialogs';
import { Secret } from '../../../ui/secret';
import { useDraft } from '../../../ui/use-draft';
import { byName } from '../../../words/by-name';
import { DIRECTORIES, type Directory } from './directory';

export function NewToken({ id, name, token }: Schemas['IssuedDirectory']): ReactNode {
  const navigate = useNavigate();
  function done(): void {
    closeDialog();
    void navigate(`${DIRECTORIES}/${id}`);
  }
  return (
    <Secret value={token} actions={<Button onClick={done}>Done</Button>}>
      This is the secret token for {name}. Copy it now, since it is not shown again. The directory&apos;s page says
      where to paste it.
    </Secret>
  );
}

export function DirectoryForm({ body: directory, etag }: Partial<Tagged<Directory>>): ReactNode {
  const hotels = useHotels().data;
  const { form, changes, conflict, save } = useDraft(etag, {
    name: directory?.name ?? '',
    hotels: directory?.hotels ?? [],
    adopt_domains: directory?.adopt_domains ?? [],
  });
  const fields = (
    <>
      <TextInput
        label="Name"
        required
        data-autofocus
        placeholder="Entra ID"
        description="Hotels see it beside the access that it gives."
        {...form.getInputProps('name')}
      />
      <MultiSelect
        label="Hotels"
        searchable
        withAsterisk
        description="The directory reaches no other hotel."
        data={hotels ? toChoices(byName(hotels)) : (directory?.hotels ?? [])}
        {...form.getInputProps('hotels')}
      />
      <TagsInput
        label="Email domains of existing staff"
        placeholder="example.com"
        splitChars={[',', ' ']}
        description="The directory takes over an existing account whose address is in one of these, if that person works only in its hotels. Otherwise Keyrack refuses someone whose username or address is taken."
        {...form.getInputProps('adopt_domains')}
      />
    </>
  );
  if (!directory) {
    return (
      <DialogForm
        form={form}
        label="Connect"
        submit={() => unwrap(api.POST('/platform/directories', { body: form.values }))}
        result={(issued) => <NewToken {...issued} />}
      >
        {fields}
      </DialogForm>
    );
  }
  const path = { id: directory.id };
  return (
    <DialogForm
      form={form}
      label="Save"
      conflict={conflict}
      done="The directory is saved."
      submit={() =>
        save((header) => api.PATCH('/platform/directories/{id}', { params: { path, header }, body: changes }))
      }
    >
      {fields}
    </DialogForm>
  );
}
