import { Stack } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { allPages, api, unwrap, type Schemas } from '../../api/api';
import { useViewer } from '../../session/viewer';
import { RowButton } from '../../ui/action-button';
import { ApiForm } from '../../ui/api-form';
import { DataTable } from '../../ui/data-table';
import { confirm } from '../../ui/dialogs';
import { Loaded } from '../../ui/loaded';
import { Named } from '../../ui/named';
import { Panel } from '../../ui/panel';
import { Status } from '../../ui/tags';
import { CodeField, useScannedCode } from '../registration/code-field';

interface Row {
  hotel: Schemas['HotelRef'];
  /** The request's, while it waits. */
  id?: number;
}

function withdraw(id: number, { name }: Row['hotel']): void {
  confirm(`Withdraw your request to join ${name}?`, 'To ask again you need a new code.', {
    label: 'Withdraw',
    submit: () => unwrap(api.DELETE('/me/registrations/{id}', { params: { path: { id } } })),
  });
}

export default function HotelsTab(): ReactNode {
  const { me } = useViewer();
  const scanned = useScannedCode();
  const form = useForm({ initialValues: { registration_code: scanned.code } });
  const body = { ...form.values, qr_token: scanned.tokenFor(form.values.registration_code) };
  const requests = useQuery({
    queryKey: ['my-registrations'],
    queryFn: () => allPages((query) => api.GET('/me/registrations', { params: { query } })),
  });
  return (
    <Stack maw={760} gap="lg">
      <Panel flush title="My hotels" lead="Where you work, and where you have asked to.">
        <Loaded query={requests}>
          {(waiting) => (
            <DataTable<Row>
              rows={[...me.hotels.map((hotel) => ({ hotel })), ...waiting]}
              rowKey={({ hotel, id }) => `${hotel.id} ${id}`}
              columns={[
                {
                  title: 'Hotel',
                  cell: ({ hotel, id }) => <Named name={hotel.name} to={id ? undefined : `/hotels/${hotel.slug}`} />,
                },
                {
                  title: 'Status',
                  cell: ({ id }) => (
                    <Status tone={id ? 'waiting' : 'good'}>{id ? 'Waiting for approval' : 'On the staff'}</Status>
                  ),
                },
              ]}
              actions={({ id, hotel }) =>
                id && (
                  <RowButton color="red" onClick={() => withdraw(id, hotel)}>
                    Withdraw
                  </RowButton>
                )
              }
              empty={null}
            />
          )}
        </Loaded>
      </Panel>
      <Panel title="Join a hotel" lead="One account works in every hotel of the group.">
        <ApiForm
          form={form}
          label="Ask to join"
          submit={() => unwrap(api.POST('/me/registrations', { body }))}
          done={({ hotel }) => `Your request is with ${hotel.name}.`}
          onDone={() => form.setValues({ registration_code: '' })}
        >
          <CodeField form={form} />
        </ApiForm>
      </Panel>
    </Stack>
  );
}
