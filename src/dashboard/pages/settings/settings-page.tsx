import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/api';
import { useHotel } from '../../session/viewer';
import { Latest } from '../../ui/latest';
import { Page } from '../../ui/page';
import { Panel } from '../../ui/panel';
import { AccessConfigForm } from './access-config-form';
import { HotelDetailsForm } from './hotel-details-form';

export default function SettingsPage(): ReactNode {
  const hotel = useHotel();
  const params = { path: { hotel } };
  return (
    <Page title="Settings" lead="The hotel's details, and its rules for joining and signing in.">
      <Stack maw={760} gap="lg">
        <Panel title="Hotel details">
          <Latest id={['settings', hotel]} read={() => api.GET('/hotels/{hotel}/settings', { params })}>
            {(saved) => <HotelDetailsForm {...saved} />}
          </Latest>
        </Panel>
        <Panel title="Joining and signing in">
          <Latest id={['access-config', hotel]} read={() => api.GET('/hotels/{hotel}/access-config', { params })}>
            {(saved) => <AccessConfigForm {...saved} />}
          </Latest>
        </Panel>
      </Stack>
    </Page>
  );
}
