import type { ReactNode } from 'react';
import { api } from '../../api/api';
import { useHotel } from '../../session/viewer';
import { ExportButton } from '../../ui/export-button';

export function StaffExport(): ReactNode {
  const hotel = useHotel();
  return (
    <ExportButton
      request={() => api.GET('/hotels/{hotel}/staff/export', { params: { path: { hotel } }, parseAs: 'blob' })}
    />
  );
}
