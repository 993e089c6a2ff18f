import { unwrap } from './api';

export function saveFile(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** A plain link would not carry the header that the login's cookie needs. Call the route with `parseAs: 'blob'`. */
export async function download(call: Promise<{ data?: Blob; error?: unknown; response: Response }>): Promise<void> {
  const answer = await call;
  const name = /filename="?([^";]+)/.exec(answer.response.headers.get('content-disposition') ?? '')?.[1];
  saveFile(name ?? 'export.csv', await unwrap(answer));
}
