import { expect } from '@jest/globals';
import { ok, type Client } from '../../support/client.js';
import type { TestHotel } from '../../support/world.js';

export const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export const csv = (...lines: string[]) => `${lines.join('\n')}\n`;

export function upload(
  caller: Client,
  hotel: TestHotel,
  file: string | Buffer,
  { type = 'text/csv', dryRun = false, query = {} as Record<string, unknown> } = {},
) {
  const asText = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value));
  return caller
    .post(`${hotel.path}/staff/import${dryRun ? '?dry_run=true' : ''}`)
    .query(Object.fromEntries(Object.entries(query).map(([name, value]) => [name, asText(value)])))
    .set('content-type', type)
    .send(file);
}

export async function exported(caller: Client, hotel: TestHotel): Promise<string> {
  return (await caller.get(`${hotel.path}/staff/export`).expect(200)).text;
}

export async function staffNamed(hotel: TestHotel, username: string) {
  const { results } = await ok(hotel.gm.get(`${hotel.path}/staff?page_size=200`));
  return results.find((staff) => staff.username === username);
}

export const fault = (row: number | null, column: string | null, words: string, code?: string) => ({
  row,
  column,
  message: expect.stringContaining(words),
  message_info: code && expect.objectContaining({ code, detail: expect.stringContaining(words) }),
});
