import type { Viewer } from '../../access/actor.js';
import type { HotelFacts } from '../../access/facts/facts.js';
import type { Access } from '../../access/resolve-access.js';
import { tagOfText } from '../../infra/http/entity-tag.js';
import { intern } from '../../infra/text/intern.js';
import { type LoginTraits, meOf, traitsOf } from './present-me.js';

/** Where what is a person's own gives way to what others have too: a hotel, a job's roles, each nav, the permissions. */
const SEAMS =
  /(?=,"(?:hotel|roles|platform_roles|is_staff|permissions)":|\{"id":\d+,"name":"[^"]*","slug":"[^"]*","path")/;

/** Kept in pieces, each of which is in memory once however many people have it. Any cut gives back the same text. */
export class EncodedMe {
  readonly tag: string;
  private readonly pieces: string[];

  constructor(
    access: Access,
    private readonly workplaces: HotelFacts[],
    private readonly traits: LoginTraits,
  ) {
    const json = JSON.stringify(meOf(access, workplaces, traits));
    this.tag = intern(tagOfText(json));
    this.pieces = json.split(SEAMS).map(intern);
  }

  get json(): string {
    return this.pieces.join('');
  }

  isMadeFrom(workplaces: HotelFacts[], traits: LoginTraits): boolean {
    for (const name in traits) {
      if (traits[name as keyof LoginTraits] !== this.traits[name as keyof LoginTraits]) return false;
    }
    return (
      workplaces.length === this.workplaces.length && workplaces.every((hotel, at) => hotel === this.workplaces[at])
    );
  }
}

const encoded = new WeakMap<Access, EncodedMe>();

/** `/me` as JSON, kept for as long as it would be made from the very same facts, for the same kind of login. */
export function encodedMe(viewer: Viewer): EncodedMe {
  const { access, workplaces } = viewer;
  const traits = traitsOf(viewer);
  const known = encoded.get(access);
  if (known?.isMadeFrom(workplaces, traits)) return known;
  const fresh = new EncodedMe(access, workplaces.slice(), traits);
  encoded.set(access, fresh);
  return fresh;
}
