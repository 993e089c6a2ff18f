import type { StockPeriod } from '../../../generated/prisma/client.js';
import { defineRefusal } from '../../../infra/http/refusal.js';
import { toDay } from '../../common/calendar.js';

const periodClosed = defineRefusal({
  code: 'period_closed',
  status: 409,
  params: { name: 'string' },
  sentence: ({ name }) => `The stock period ${name} is closed.`,
});

const periodOpen = defineRefusal({
  code: 'period_open',
  status: 409,
  params: { name: 'string' },
  sentence: ({ name }) => `The stock period ${name} is not closed.`,
});

export function labelOf({ name, startDate, endDate }: StockPeriod): string {
  return name || `${toDay(startDate)} to ${toDay(endDate)}`;
}

export function assertOpen(period: StockPeriod): void {
  if (period.closedAt) throw periodClosed({ name: labelOf(period) });
}

export function assertClosed(period: StockPeriod): void {
  if (!period.closedAt) throw periodOpen({ name: labelOf(period) });
}
