import { Injectable } from '@nestjs/common';
import { AccessService } from '../../access/access.service.js';
import type { Actor, HotelActor } from '../../access/actor.js';
import { displayName } from '../../access/changes.js';
import { assertAllowed, type Requirement } from '../../access/decide.js';
import { jobIn } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import type { Access } from '../../access/resolve-access.js';
import { MANAGE_ACCESS } from '../../access/rules/rank.js';
import { mapPage, type Page, type Paging } from '../../infra/http/paging.js';
import { UserTies } from '../../users/user-ties.js';
import { explain, explainEverydayWork } from './explain.js';
import type { Explanation, RightHolder, RightQuery } from './explain.dto.js';
import { requirementOf } from './question.js';
import { WhoCanService } from './who-can.service.js';

function presentHolder(access: Access, requirement: Requirement): RightHolder {
  const { person, job, isSuperuser } = access;
  const { scope, reasons } = explain(access, requirement);
  return {
    kind: isSuperuser ? 'superuser' : job ? 'staff' : 'platform',
    staff_id: job?.id ?? null,
    username: person.username,
    name: job ? displayName({ person, job }) : person.username,
    scope: scope ?? 'assigned',
    reasons,
  };
}

@Injectable()
export class ExplainService {
  constructor(
    private readonly access: AccessService,
    private readonly facts: FactsReader,
    private readonly whoCan: WhoCanService,
    private readonly ties: UserTies,
  ) {}

  forSelf({ access, limits }: Actor, query: RightQuery): Explanation {
    // An outsider does not learn which modules a hotel has.
    const isInsider = access.isSuperuser || jobIn(access.person, access.hotel) !== undefined;
    const requirement = requirementOf(access.catalog, isInsider ? access.hotel : null, query);
    return limits.mayAdminister ? explain(access, requirement) : explainEverydayWork(access, requirement);
  }

  async forStaff(actor: HotelActor, staffId: number, query: RightQuery): Promise<Explanation> {
    const { access } = actor;
    if (access.job?.id === staffId) return this.forSelf(actor, query);
    assertAllowed(access, { permissions: [MANAGE_ACCESS] });
    const { person } = await this.facts.employee(staffId);
    const requirement = requirementOf(access.catalog, access.hotel, query);
    const explanation = explain(this.access.resolveStaffNavigation(person, access.hotel), requirement);
    const mustEnrol = (await this.ties.whoMustEnrol([person])).size > 0;
    return mustEnrol ? { ...explanation, must_enrol_second_factor: true } : explanation;
  }

  async holders({ access }: HotelActor, query: RightQuery, paging: Paging): Promise<Page<RightHolder>> {
    const requirement = requirementOf(access.catalog, access.hotel, query);
    const holders = await this.whoCan.find(access.hotel, requirement);
    return mapPage(paging.slice(holders), (holder) => presentHolder(holder, requirement));
  }
}
