import { Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { useHotel } from '../../session/viewer';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { Panel } from '../../ui/panel';
import { AccessConfigForm } from './access-config-form';
import { HotelDetailsForm } from './hotel-details-form';

export default function SettingsPage(): ReactNode {
  const hotel = useHotel();
  const params = { path: { hotel } };
  const details = useQuery({
    queryKey: ['settings', hotel],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/settings', { params })),
  });
  const config = useQuery({
    queryKey: ['access-config', hotel],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/access-config', { params })),
  });
  return (
    <Page title="Settings" lead="The hotel's details, and its rules for joining and signing in.">
      <Stack maw={760} gap="lg">
        <Panel title="Hotel details">
          <Loaded query={details}>{(saved) => <HotelDetailsForm saved={saved} />}</Loaded>
        </Panel>
        <Panel title="Joining and signing in">
          <Loaded query={config}>{(saved) => <AccessConfigForm saved={saved} />}</Loaded>
        </Panel>
      </Stack>
    </Page>
  );
}
