import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../../api/api';
import { useHotel } from '../../../session/viewer';
import { ChoiceFilter, FilterBar } from '../../../ui/filters';
import { Panel } from '../../../ui/panel';
import { useFilters } from '../../../ui/use-filters';
import { choicesOf } from '../../../words/names';
import { AuditTable } from '../../audit/audit-table';
import { useStaff } from './use-staff';

const KINDS = choicesOf({ access: 'Access', staff: 'Details and status', auth: 'Signing in', password: 'Password' });

export default function HistoryTab(): ReactNode {
  const hotel = useHotel();
  const { get, paging } = useFilters();
  const query = { ...paging, action: get('action'), target_type: 'staff', target_id: useStaff().id };
  const entries = useQuery({
    queryKey: ['audit', hotel, query],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/audit', { params: { path: { hotel }, query } })),
    placeholderData: keepPreviousData,
  });
  return (
    <Panel flush>
      <FilterBar>
        <ChoiceFilter name="action" label="Kind" any="Everything" choices={KINDS} />
      </FilterBar>
      <AuditTable entries={entries} />
    </Panel>
  );
}
