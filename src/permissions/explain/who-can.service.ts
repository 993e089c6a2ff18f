import { Injectable } from '@nestjs/common';
import { AccessService } from '../../access/access.service.js';
import { decide, type Requirement } from '../../access/decide.js';
import type { HotelFacts, Person } from '../../access/facts/facts.js';
import { AT_HEAD_OFFICE, FactsReader } from '../../access/facts/facts-reader.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { Database } from '../../infra/database/database.js';
import { compareNames } from '../../infra/database/search-text.js';
import { BY_NAME, mapInBatches } from '../whole-hotel.js';

/** Call it in the hotel's scope. */
@Injectable()
export class WhoCanService {
  constructor(
    private readonly db: Database,
    private readonly facts: FactsReader,
    private readonly access: AccessService,
  ) {}

  /** The hotel's staff who can, by name, and then those at head office who can in every hotel. */
  async find(hotel: HotelFacts, requirement: Requirement): Promise<HotelAccess[]> {
    const resolve = (person: Person): HotelAccess => this.access.resolveStaffNavigation(person, hotel);
    const staff = await this.facts.employees({}, BY_NAME);
    const here = await mapInBatches(staff, ({ person }) => {
      const access = resolve(person);
      return access.job && decide(access, requirement).allowed ? [access] : [];
    });
    // What every user may do is no reason to show a hotel who works at head office.
    const above = (await this.headOffice()).map(resolve).filter((access) => {
      const decision = decide(access, requirement);
      return !access.job && decision.allowed && decision.scope === 'all';
    });
    return [...here.flat(), ...above];
  }

  private async headOffice(): Promise<Person[]> {
    const users = await this.db.client.user.findMany({ where: AT_HEAD_OFFICE, select: { id: true } });
    const people = await this.facts.people(users.map(({ id }) => id));
    return [...people.values()].sort((a, b) => compareNames(a.username, b.username) || a.id - b.id);
  }
}
