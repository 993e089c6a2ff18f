import { Injectable } from '@nestjs/common';
import { Catalog } from './catalog/catalog.js';
import type { HotelFacts, Person } from './facts/facts.js';
import { type Access, resolveAccess } from './resolve-access.js';
import { applyLimits, type LoginLimits } from './rules/login-limits.js';

@Injectable()
export class AccessService {
  /** Facts are never changed in place, so the same objects mean the same facts. Entries go when their person does. */
  private readonly resolved = new WeakMap<Person, Map<number | undefined, Access>>();

  constructor(private readonly catalog: Catalog) {}

  /** The canonical payload and all that `decide` needs. Login, `/me`, the editor and the guards get it here. */
  resolveStaffNavigation<Hotel extends HotelFacts | null>(person: Person, hotel: Hotel): Access & { hotel: Hotel } {
    const now = Date.now();
    const byHotel = this.resolved.get(person) ?? new Map<number | undefined, Access>();
    const known = byHotel.get(hotel?.id);
    if (known?.hotel === hotel && known.at <= now && now < known.validUntil) return known as Access & { hotel: Hotel };
    const access = resolveAccess(this.catalog, person, hotel, now);
    // Head office may visit every hotel, and should not keep them all in memory.
    if (byHotel.size > person.jobs.length + 2) byHotel.clear();
    this.resolved.set(person, byHotel.set(hotel?.id, access));
    return access;
  }

  /** The same within a login's limits. Signing in, `/me` and the guard all come through here. */
  resolveWithin<Hotel extends HotelFacts | null>(
    person: Person,
    hotel: Hotel,
    limits: LoginLimits,
  ): Access & { hotel: Hotel } {
    return applyLimits(this.resolveStaffNavigation(person, hotel), limits);
  }
}
