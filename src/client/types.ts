import type { components } from './schema.js';

/** Every request and response body by name, such as `Schemas['Me']`. */
export type Schemas = components['schemas'];

export interface Page<T> {
  count: number;
  next: string | null;
  previous: string | null;
  results: T[];
}
