import type { StockPeriod } from '../../../generated/prisma/client.js';
import { conflict } from '../../../infra/http/api-error.js';
import { toDay } from '../../common/calendar.js';

export function labelOf({ name, startDate, endDate }: StockPeriod): string {
  return name || `${toDay(startDate)} to ${toDay(endDate)}`;
}

export function assertOpen(period: StockPeriod): void {
  if (period.closedAt) throw conflict('period_closed', `The stock period ${labelOf(period)} is closed.`);
}

export function assertClosed(period: StockPeriod): void {
  if (!period.closedAt) throw conflict('period_open', `The stock period ${labelOf(period)} is not closed.`);
}
