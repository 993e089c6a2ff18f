import { Fieldset, Stack } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../../api/api';
import { useViewer } from '../../../session/viewer';
import { ApiForm } from '../../../ui/api-form';
import { changedValues, emptyAsNull } from '../../../ui/changed-values';
import { Panel, WithAside } from '../../../ui/panel';
import { detailsOf, PersonFields } from '../../../ui/person-fields';
import { RefusalNote } from '../../../ui/refusal-note';
import { DepartmentField } from '../job-fields';
import { StaffSignIn } from './staff-sign-in';
import { useStaff } from './use-staff';
import { EmploymentFields, employmentIn, employmentOf } from '../employment-fields';

export default function DetailsTab(): ReactNode {
  const staff = useStaff();
  const { can } = useViewer();
  const form = useForm({
    initialValues: { ...detailsOf(staff), ...employmentOf(staff), department: staff.department ?? '' },
  });
  const changes = changedValues(form);
  const body = {
    ...changes,
    ...employmentIn(changes),
    email: emptyAsNull(changes.email),
    department: emptyAsNull(changes.department),
  };
  const mayEdit = staff.refusals?.edit === null;
  return (
    <WithAside aside={can('staff.update') && <StaffSignIn />}>
      <Panel title="Details" lead="How they appear to their colleagues.">
        <ApiForm
          form={form}
          label="Save details"
          done="The details are saved."
          disabled={!form.isDirty()}
          submit={() => unwrap(api.PATCH('/staff/{id}', { params: { path: { id: staff.id } }, body }))}
          onDone={() => form.resetDirty(form.values)}
        >
          <RefusalNote>{staff.refusals?.edit}</RefusalNote>
          <Fieldset variant="unstyled" disabled={!mayEdit}>
            <Stack>
              <PersonFields form={form} emailRefusal={mayEdit ? staff.refusals?.credentials : null}>
                <DepartmentField form={form} />
              </PersonFields>
              <EmploymentFields form={form} />
            </Stack>
          </Fieldset>
        </ApiForm>
      </Panel>
    </WithAside>
  );
}
