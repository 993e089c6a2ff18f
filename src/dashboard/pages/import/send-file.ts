import { api, unwrap, type Schemas } from '../../api/api';

export type ImportResult = Schemas['ImportResult'];

/** A file with faults is refused with a result that lists them, which is returned like any other. */
export async function sendFile(hotel: string, bytes: ArrayBuffer, dry_run: boolean): Promise<ImportResult> {
  const answer = await api.POST('/hotels/{hotel}/staff/import', {
    params: { path: { hotel }, query: { dry_run } },
    // The server tells the format from the bytes; browsers guess it from the name, often wrongly.
    headers: { 'Content-Type': 'application/octet-stream' },
    body: '',
    bodySerializer: () => bytes,
  });
  const refusal = answer.error as Partial<ImportResult> | undefined;
  return refusal?.errors?.length ? (refusal as ImportResult) : unwrap(answer);
}
