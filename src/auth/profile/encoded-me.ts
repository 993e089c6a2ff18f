import type { Viewer } from '../../access/actor.js';
import type { HotelFacts } from '../../access/facts/facts.js';
import type { Access } from '../../access/resolve-access.js';
import { tagOfText } from '../../infra/http/entity-tag.js';
import { intern } from '../../infra/text/intern.js';
import { presentMe } from './present-me.js';

/** Where what is a person's own gives way to what others have too: a hotel, a job's roles, each nav, the permissions. */
const SEAMS =
  /(?=,"(?:hotel|roles|platform_roles|is_staff|permissions)":|\{"id":\d+,"name":"[^"]*","slug":"[^"]*","path")/;

/** Kept in pieces, each of which is in memory once however many people have it. Any cut gives back the same text. */
export class EncodedMe {
  readonly tag: string;
  readonly workplaces: HotelFacts[];
  private readonly pieces: string[];

  constructor(viewer: Viewer) {
    const json = JSON.stringify(presentMe(viewer));
    this.tag = intern(tagOfText(json));
    this.workplaces = viewer.workplaces.slice();
    this.pieces = json.split(SEAMS).map(intern);
  }

  get json(): string {
    return this.pieces.join('');
  }
}

const encoded = new WeakMap<Access, EncodedMe>();

/** `/me` as JSON, kept for as long as it would be made from the very same facts. A limited login has an `access` of its own. */
export function encodedMe(viewer: Viewer): EncodedMe {
  const { access, workplaces, terminal } = viewer;
  if (terminal) return new EncodedMe(viewer);
  const known = encoded.get(access);
  const isSame =
    known?.workplaces.length === workplaces.length &&
    known.workplaces.every((hotel, index) => hotel === workplaces[index]);
  if (isSame) return known;
  const fresh = new EncodedMe(viewer);
  encoded.set(access, fresh);
  return fresh;
}
