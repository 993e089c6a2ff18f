import type { Schemas } from '../api/api';

/** A permission that widens from their own rows to the hotel's is listed as both lost and gained. Nothing is lost. */
export function realChanges({ gained, lost }: Schemas['Changes']): Schemas['Changes'] {
  const isWidened = (code: string): boolean =>
    code.endsWith('.own') && gained.permissions.includes(code.replace(/own$/, 'assigned'));
  return { gained, lost: { ...lost, permissions: lost.permissions.filter((code) => !isWidened(code)) } };
}
