import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { toChoices, useHotels } from '../../api/lists';
import { ExportButton } from '../../ui/export-button';
import { ChoiceFilter } from '../../ui/filters';
import { Page } from '../../ui/page';
import { Panel } from '../../ui/panel';
import { useFilters } from '../../ui/use-filters';
import { AuditFilters, useAuditFilters } from './audit-filters';
import { AuditTable } from './audit-table';
import { ChainStatus } from './chain-status';

export default function GroupAuditPage(): ReactNode {
  const { get, paging } = useFilters();
  const hotels = useHotels().data;
  const filters = { ...useAuditFilters(), hotel: get('hotel') };
  const query = { ...filters, ...paging };
  const entries = useQuery({
    queryKey: ['group-audit', query],
    queryFn: () => unwrap(api.GET('/audit', { params: { query } })),
    placeholderData: keepPreviousData,
  });
  const download = (
    <ExportButton request={() => api.GET('/audit/export', { params: { query: filters }, parseAs: 'blob' })} />
  );
  return (
    <Page title="Group audit" lead="Who did what, in every hotel and at head office." actions={download}>
      <ChainStatus hotel={filters.hotel} />
      <Panel flush>
        <AuditFilters>
          <ChoiceFilter name="hotel" label="Hotel" any="All hotels" choices={toChoices(hotels)} />
        </AuditFilters>
        <AuditTable entries={entries} acrossHotels />
      </Panel>
    </Page>
  );
}
