import { Autocomplete, Button, MultiSelect, Select, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState, type ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../../api/api';
import type { Tagged } from '../../../api/tagged';
import { usePreview, type Preview } from '../../../api/use-preview';
import { DialogForm } from '../../../ui/dialogs';
import { LEVEL_CHOICES } from '../../../words/names';
import { useGroups, useHotelNames, type Directory, type Mapping } from './directory';
import { MappingsPreview } from './mappings-preview';
import { useHotelChoices } from './use-hotel-choices';

type Change = Schemas['MappingsChange'];

interface Props {
  saved: Tagged<Directory>;
  /** One of the saved ones. Left out, a mapping is added. */
  mapping?: Mapping;
  group?: string;
}

const isSame = (a: Mapping, b: Mapping): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The saved list with `old` replaced. Someone else may have changed or removed it since the dialog was opened. */
function replaced(mappings: Mapping[], old: Mapping | undefined, ...by: Mapping[]): Mapping[] {
  const index = mappings.findIndex((each) => old && isSame(each, old));
  return index < 0 ? [...mappings, ...by] : [...mappings.slice(0, index), ...by, ...mappings.slice(index + 1)];
}

function replaceAll({ body: { id }, etag }: Tagged<Directory>, mappings: Mapping[], dry_run = false): Promise<Change> {
  const params = { path: { id }, query: { dry_run }, header: { 'If-Match': etag } };
  return unwrap(api.PUT('/platform/directories/{id}/mappings', { params, body: { mappings } }));
}

function useMappingsPreview(saved: Tagged<Directory>, mappings: Mapping[] | null): Preview<Change> {
  return usePreview(['mappings', saved.etag], mappings, (draft) => replaceAll(saved, draft, true));
}

const isShown = ({ data, error, isBehind }: Preview<Change>): boolean => !!data && !error && !isBehind;

export function MappingForm({ saved, mapping, group = '' }: Props): ReactNode {
  const { id, hotels, mappings } = saved.body;
  const form = useForm<Mapping>({
    initialValues: mapping ?? {
      group,
      hotel: hotels.length === 1 ? hotels[0]! : '',
      roles: ['staff'],
      access_level: 'regular_staff',
      department: null,
    },
  });
  const { values } = form;
  const [groups, hotelName, choices] = [useGroups(id).data, useHotelNames(), useHotelChoices(values.hotel)];
  // A preview plans everyone's job, so it runs when it is asked for, and not on each key.
  const [previewed, setPreviewed] = useState<Mapping | null>(null);
  const isAsked = previewed !== null && isSame(previewed, values);
  const draft = replaced(mappings, mapping, { ...values, group: values.group.trim() });
  const preview = useMappingsPreview(saved, isAsked ? draft : null);
  return (
    <DialogForm
      form={form}
      label="Apply to everyone"
      disabled={!isShown(preview)}
      done="The mapping is applied."
      submit={() => replaceAll(saved, draft)}
    >
      <Autocomplete
        label="Group"
        required
        limit={20}
        description="Its name in the directory. It need not have been sent yet."
        data={groups?.map(({ name }) => name)}
        {...form.getInputProps('group')}
      />
      <Select
        label="Hotel"
        required
        searchable
        allowDeselect={false}
        data={hotels.map((value) => ({ value, label: hotelName(value) }))}
        {...form.getInputProps('hotel')}
        onChange={(hotel: string | null) => form.setValues({ hotel: hotel ?? '', roles: ['staff'], department: null })}
      />
      <MultiSelect
        label="Roles"
        searchable
        description="Members get each role's starting modules too."
        data={choices?.roles ?? values.roles}
        {...form.getInputProps('roles')}
      />
      <Select label="Level" allowDeselect={false} data={LEVEL_CHOICES} {...form.getInputProps('access_level')} />
      <Select
        label="Department"
        clearable
        placeholder="Left to the hotel"
        data={choices?.departments}
        {...form.getInputProps('department')}
      />
      {isAsked ? (
        <MappingsPreview preview={preview} />
      ) : (
        <Button variant="default" disabled={!values.group.trim() || !values.hotel} onClick={() => setPreviewed(values)}>
          Preview
        </Button>
      )}
    </DialogForm>
  );
}

export function RemoveMapping({ saved, mapping }: Props): ReactNode {
  const rest = replaced(saved.body.mappings, mapping);
  const preview = useMappingsPreview(saved, rest);
  return (
    <DialogForm
      danger
      label="Remove"
      disabled={!isShown(preview)}
      done="The mapping is removed."
      submit={() => replaceAll(saved, rest)}
    >
      <Text size="sm">Its members lose what it gives. A job that no other group gives is closed.</Text>
      <MappingsPreview preview={preview} />
    </DialogForm>
  );
}
