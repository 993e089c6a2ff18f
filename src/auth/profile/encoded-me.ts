import type { Viewer } from '../../access/actor.js';
import type { HotelFacts } from '../../access/facts/facts.js';
import type { Access } from '../../access/resolve-access.js';
import { presentMe } from './present-me.js';

interface Encoded {
  workplaces: HotelFacts[];

  json: string;
}

const encoded = new WeakMap<Access, Encoded>();

/** `/me` as JSON, kept for as long as it would be made from the very same facts. A limited login has an `access` of its own. */
export function encodedMe(viewer: Viewer): string {
  const { access, workplaces, terminal } = viewer;
  if (terminal) return JSON.stringify(presentMe(viewer));
  const known = encoded.get(access);
  const isSame =
    known?.workplaces.length === workplaces.length &&
    known.workplaces.every((hotel, index) => hotel === workplaces[index]);
  if (isSame) return known.json;
  const json = JSON.stringify(presentMe(viewer));
  encoded.set(access, { workplaces, json });
  return json;
}
