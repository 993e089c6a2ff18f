import { Input, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { RadioCards } from '../../access/option-cards';
import { api, type Schemas } from '../../api/api';
import type { Tagged } from '../../api/tagged';
import { useViewer } from '../../session/viewer';
import { DialogForm } from '../../ui/dialogs';
import { Latest } from '../../ui/latest';
import { useDraft } from '../../ui/use-draft';
import { GOVERNANCE_NAMES } from '../../words/names';

type Hotel = Schemas['HotelRecord'];

const GOVERNANCES = [
  { slug: 'hotel', name: GOVERNANCE_NAMES.hotel, description: 'The hotel appoints its own admins.' },
  { slug: 'franchise', name: GOVERNANCE_NAMES.franchise, description: 'Only a group admin appoints admins.' },
];

export function GovernanceField(props: {
  value: Hotel['governance'];
  onChange: (value: Hotel['governance']) => void;
}): ReactNode {
  return (
    <Input.Wrapper label="Governance" labelElement="div" role="radiogroup" aria-label="Governance">
      <RadioCards options={GOVERNANCES} {...props} />
    </Input.Wrapper>
  );
}

function GovernFields({ body: { slug, governance }, etag }: Tagged<Hotel>): ReactNode {
  const viewer = useViewer();
  const { form, changes, conflict, save } = useDraft(etag, { slug, governance });
  return (
    <DialogForm
      form={form}
      label="Save"
      conflict={conflict}
      submit={() =>
        save((header) => api.PATCH('/hotels/{hotel}', { params: { path: { hotel: slug }, header }, body: changes }))
      }
      done={({ name }) => `${name} is saved.`}
      // The menu still points at the old identifier.
      onDone={(saved) => viewer.hotel === slug && saved.slug !== slug && location.reload()}
    >
      <GovernanceField value={form.values.governance} onChange={(value) => form.setFieldValue('governance', value)} />
      <TextInput
        label="Identifier"
        required
        description="Part of its addresses. Bookmarks and apps that use the old one must be updated."
        {...form.getInputProps('slug')}
      />
    </DialogForm>
  );
}

export function GovernForm({ hotel: { slug: hotel } }: { hotel: Hotel }): ReactNode {
  return (
    <Latest id={['hotel', hotel]} read={() => api.GET('/hotels/{hotel}', { params: { path: { hotel } } })}>
      {(saved) => <GovernFields {...saved} />}
    </Latest>
  );
}
