import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { HotelActor } from '../../access/actor.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { authorizeJobEdit } from '../../access/rules/authorize-job-edit.js';
import { type Applicant, authorizeJoining } from '../../access/rules/joining.js';
import { planHire } from '../../access/rules/plan-job.js';
import { AuditService, userTarget } from '../../audit/audit.service.js';
import { Database } from '../../infra/database/database.js';
import { found, notFound } from '../../infra/http/api-error.js';
import { mapPage, type Page, type Paging } from '../../infra/http/paging.js';
import { catchRefusal, refusalField } from '../../infra/http/refusal.js';
import type { Done } from '../../infra/http/responses.js';
import type { JobOffer, StaffRecord } from '../staff.dto.js';
import { StaffService } from '../staff.service.js';
import { ApplicantsService } from './applicants.service.js';
import type { PendingUser } from './registration.dto.js';

function present(viewer: HotelAccess, applicant: Applicant, registeredAt: Date): PendingUser {
  const { person } = applicant;
  return {
    user_id: person.id,
    username: person.username,
    email: person.email,
    first_name: person.firstName,
    last_name: person.lastName,
    phone_number: person.phoneNumber,
    registered_at: registeredAt.toISOString(),
    ...refusalField(
      'approve_refusal',
      catchRefusal(() => {
        authorizeJoining(applicant, viewer.hotel.id);
        authorizeJobEdit(viewer, planHire(viewer, person, { roles: [] }));
      }),
    ),
  };
}

/** The hotel's side: answering those who have asked to join. */
@Injectable()
export class ApprovalsService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly applicants: ApplicantsService,
    private readonly staff: StaffService,
    private readonly audit: AuditService,
  ) {}

  async list({ access }: HotelActor, paging: Paging): Promise<Page<PendingUser>> {
    const page = await paging.load(
      (window) => this.db.client.registration.findMany({ orderBy: { id: 'asc' }, ...window }),
      () => this.db.client.registration.count(),
    );
    const applicants = await this.applicants.read(page.results.map(({ userId }) => userId));
    return mapPage(page, ({ userId, createdAt }) => present(access, found(applicants.get(userId), 'user'), createdAt));
  }

  async approve(caller: HotelActor, userId: number, offer: JobOffer): Promise<StaffRecord> {
    const actor = await this.locks.lockHotel(caller);
    const applicant = await this.close(userId);
    const { person } = applicant;
    authorizeJoining(applicant, actor.access.hotel.id);
    this.audit.record(actor, { action: 'registration.approve', target: userTarget(person) });
    return this.staff.employ(actor, person, offer, 'registration');
  }

  /** Their login stays, and can redeem another code. */
  async reject(actor: HotelActor, userId: number): Promise<Done> {
    const { person } = await this.close(userId);
    this.audit.record(actor, { action: 'registration.reject', target: userTarget(person) });
    return { detail: `The registration of ${person.username} is rejected.` };
  }

  /** The lock on the user makes sure that a registration gets one answer. */
  private async close(userId: number): Promise<Applicant> {
    const { registration } = this.db.client;
    found(await registration.findFirst({ where: { userId } }), 'registration');
    const applicant = await this.applicants.lock(userId);
    if ((await registration.deleteMany({ where: { userId } })).count === 0) throw notFound('registration');
    return applicant;
  }
}
