import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../access/actor.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { authorizeJobEdit } from '../../access/rules/authorize-job-edit.js';
import type { ReviewDecision } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { found } from '../../infra/http/api-error.js';
import { catchRefusal, defineRefusal, refusalField } from '../../infra/http/refusal.js';
import { mapInBatches } from '../whole-hotel.js';
import { hasFlag } from './report-row.js';
import { ReportService } from './report.service.js';
import type { DecisionRecord, ReviewQuery, ReviewRow } from './review.dto.js';
import { needsDecision, planRevocation, rowSeen } from './verdicts.js';

export const reviewSigned = defineRefusal({
  code: 'review_signed',
  status: 409,
  sentence: () => 'This review is signed off and can no longer change.',
});

function presentDecision({ verdict, note, decidedByName, decidedAt }: ReviewDecision): DecisionRecord {
  return { verdict, note, decided_by: decidedByName, decided_at: decidedAt.toISOString() };
}

/** The people in a review: as they are now while it is open, and as they were decided on once it is signed. */
@Injectable()
export class ReviewRowsService {
  constructor(
    private readonly db: Database,
    private readonly report: ReportService,
  ) {}

  async list({ access }: HotelActor, reviewId: number, query: ReviewQuery = {}): Promise<ReviewRow[]> {
    const { client } = this.db;
    const review = found(await client.accessReview.findFirst({ where: { id: reviewId } }), 'access review');
    const decisions = await client.reviewDecision.findMany({
      where: { reviewId },
      orderBy: [{ staff: { searchText: 'asc' } }, { staffId: 'asc' }],
    });
    const rows = review.signedAt
      ? decisions.map((decision) => ({
          ...rowSeen(decision),
          decision: presentDecision(decision),
          pending: false,
          ...refusalField('revoke_refusal', reviewSigned.refusal()),
        }))
      : await this.current(access, decisions, query);
    return rows.filter((row) => hasFlag(row, query) && row.pending === (query.pending ?? row.pending));
  }

  private async current(actor: HotelAccess, decisions: ReviewDecision[], query: ReviewQuery): Promise<ReviewRow[]> {
    const byStaff = new Map(decisions.map((decision) => [decision.staffId, decision]));
    return mapInBatches(await this.report.lines(actor.hotel, query), (line) => {
      const decision = byStaff.get(line.job.id);
      return {
        ...line.row,
        decision: decision ? presentDecision(decision) : null,
        pending: needsDecision(line.row, decision),
        ...refusalField(
          'revoke_refusal',
          catchRefusal(() => authorizeJobEdit(actor, planRevocation(actor, line))),
        ),
      };
    });
  }
}
