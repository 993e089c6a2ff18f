import { Injectable } from '@nestjs/common';
import { Catalog } from './catalog/catalog.js';
import { type HotelFacts, jobIn, type Person } from './facts/facts.js';
import { lossesOf } from './losses.js';
import { type Access, resolveAccess } from './resolve-access.js';
import { applyLimits, type LoginLimits } from './rules/login-limits.js';

const NO_HOTEL = {};
export const MOST_VISITS = 10_000;

type ByHotel = WeakMap<object, WeakMap<Person, Access>>;

@Injectable()
export class AccessService {
  /** Facts are never changed in place, so the same objects mean the same facts. An entry goes with its hotel or person. */
  private readonly resolved: ByHotel = new WeakMap();
  /** The same where they have no job. Anyone may name any hotel, so these are dropped when there are too many. */
  private visits: ByHotel = new WeakMap();
  private visitCount = 0;
  private readonly limited = new WeakMap<Access, Map<string, Access>>();

  constructor(private readonly catalog: Catalog) {}

  /** The canonical payload and all that `decide` needs. Login, `/me`, the editor and the guards get it here. */
  resolveStaffNavigation<Hotel extends HotelFacts | null>(person: Person, hotel: Hotel): Access & { hotel: Hotel } {
    const now = Date.now();
    const place = hotel ?? NO_HOTEL;
    const isVisit = hotel !== null && !jobIn(person, hotel);
    if (this.visitCount >= MOST_VISITS) [this.visits, this.visitCount] = [new WeakMap(), 0];
    const byHotel = isVisit ? this.visits : this.resolved;
    let byPerson = byHotel.get(place);
    if (!byPerson) byHotel.set(place, (byPerson = new WeakMap()));
    const known = byPerson.get(person);
    if (known && known.at <= now && now < known.validUntil) return known as Access & { hotel: Hotel };
    const access = resolveAccess(this.catalog, person, hotel, now);
    byPerson.set(person, access);
    if (isVisit) this.visitCount += 1;
    return access;
  }

  /** The same within a login's limits. Signing in, `/me` and the guard all come through here. */
  resolveWithin<Hotel extends HotelFacts | null>(
    person: Person,
    hotel: Hotel,
    limits: LoginLimits,
  ): Access & { hotel: Hotel } {
    const whole = this.resolveStaffNavigation(person, hotel);
    const losses = lossesOf(person, limits);
    if (losses === '') return whole;
    const byLosses = this.limited.get(whole) ?? new Map<string, Access>();
    if (!byLosses.has(losses)) this.limited.set(whole, byLosses.set(losses, applyLimits(whole, limits)));
    return byLosses.get(losses) as Access & { hotel: Hotel };
  }
}
