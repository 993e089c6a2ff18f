import { api, unwrap, type Schemas } from '../../api/api';
import { mappingOf, type Choices } from './choices';

export type ImportResult = Schemas['ImportResult'];

export interface Sending {
  hotel: string;
  bytes: ArrayBuffer;
  listsMissing: boolean;
}

/** A file with faults is refused with a result that lists them, which is returned like any other. */
export async function sendFile(
  { hotel, bytes, listsMissing }: Sending,
  choices: Choices,
  dry_run: boolean,
): Promise<ImportResult> {
  const query = {
    dry_run,
    mapping: mappingOf(choices),
    list_missing: listsMissing,
    deactivate_missing: choices.leavers.join(',') || undefined,
  };
  const answer = await api.POST('/hotels/{hotel}/staff/import', {
    params: { path: { hotel }, query },
    // The server tells the format from the bytes; browsers guess it from the name, often wrongly.
    headers: { 'Content-Type': 'application/octet-stream' },
    body: '',
    bodySerializer: () => bytes,
  });
  const refusal = answer.error as Partial<ImportResult> | undefined;
  return refusal?.errors?.length ? (refusal as ImportResult) : unwrap(answer);
}
