import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { useHotel } from '../../session/viewer';
import { ExportButton } from '../../ui/export-button';
import { Page } from '../../ui/page';
import { Panel } from '../../ui/panel';
import { useFilters } from '../../ui/use-filters';
import { AuditFilters, useAuditFilters } from './audit-filters';
import { AuditTable } from './audit-table';
import { ChainStatus } from './chain-status';

export default function AuditPage(): ReactNode {
  const hotel = useHotel();
  const filters = useAuditFilters();
  const query = { ...filters, ...useFilters().paging };
  const entries = useQuery({
    queryKey: ['audit', hotel, query],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/audit', { params: { path: { hotel }, query } })),
    placeholderData: keepPreviousData,
  });
  const download = (
    <ExportButton
      request={() =>
        api.GET('/hotels/{hotel}/audit/export', { params: { path: { hotel }, query: filters }, parseAs: 'blob' })
      }
    />
  );
  return (
    <Page title="Audit trail" lead="Who did what, and when." actions={download}>
      <ChainStatus hotel={hotel} />
      <Panel flush>
        <AuditFilters />
        <AuditTable entries={entries} />
      </Panel>
    </Page>
  );
}
