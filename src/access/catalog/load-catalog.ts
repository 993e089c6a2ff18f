import { BUILT_IN } from './built-in.js';
import { Catalog } from './catalog.js';

export function loadCatalog(_file: string | undefined): Catalog {
  return new Catalog(BUILT_IN);
}
