import { Injectable } from '@nestjs/common';
import { Catalog } from './catalog/catalog.js';
import type { HotelFacts, Person } from './facts/facts.js';
import { lossesOf } from './losses.js';
import { type Access, resolveAccess } from './resolve-access.js';
import { applyLimits, type LoginLimits } from './rules/login-limits.js';

const NO_HOTEL = {};

@Injectable()
export class AccessService {
  /** Facts are never changed in place, so the same objects mean the same facts. An entry goes with its hotel or person. */
  private readonly resolved = new WeakMap<object, WeakMap<Person, Access>>();
  private readonly limited = new WeakMap<Access, Map<string, Access>>();

  constructor(private readonly catalog: Catalog) {}

  /** The canonical payload and all that `decide` needs. Login, `/me`, the editor and the guards get it here. */
  resolveStaffNavigation<Hotel extends HotelFacts | null>(person: Person, hotel: Hotel): Access & { hotel: Hotel } {
    const now = Date.now();
    const place = hotel ?? NO_HOTEL;
    let byPerson = this.resolved.get(place);
    if (!byPerson) this.resolved.set(place, (byPerson = new WeakMap()));
    const known = byPerson.get(person);
    if (known && known.at <= now && now < known.validUntil) return known as Access & { hotel: Hotel };
    const access = resolveAccess(this.catalog, person, hotel, now);
    byPerson.set(person, access);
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
