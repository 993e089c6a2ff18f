import { Injectable } from '@nestjs/common';
import type { HotelAccess } from '../../access/resolve-access.js';
import { ApiError } from '../../infra/http/api-error.js';
import type { KeyContext } from '../api-keys/key-check.service.js';
import type { AuthzenDecision, AuthzenDecisions, AuthzenEvaluation, Semantic } from './authzen.dto.js';
import { denial, evaluate } from './evaluate.js';
import { readBatch, readEvaluation } from './read-request.js';
import { SubjectsService } from './subjects.service.js';

/** The decision after which a batch goes no further. */
const STOPS_AT: Record<Semantic, boolean | null> = {
  execute_all: null,
  deny_on_first_deny: false,
  permit_on_first_permit: true,
};

@Injectable()
export class EvaluationsService {
  constructor(private readonly subjects: SubjectsService) {}

  async one(key: KeyContext, body: unknown): Promise<AuthzenDecision> {
    const question = readEvaluation(body);
    return this.answer(key, await this.subjects.accessOf(key, question.subject), question);
  }

  async many(key: KeyContext, body: unknown): Promise<AuthzenDecisions> {
    const { items, semantic } = readBatch(body);
    if (items.length === 0) return this.one(key, body);

    const known = new Map<string, HotelAccess | null>();
    const decideItem = async (item: AuthzenEvaluation | ApiError): Promise<AuthzenDecision> => {
      if (item instanceof ApiError) {
        return { decision: false, context: { error: { status: item.status, message: item.message } } };
      }
      const who = JSON.stringify([item.subject.type, item.subject.id]);
      if (!known.has(who)) known.set(who, await this.subjects.accessOf(key, item.subject));
      return this.answer(key, known.get(who) ?? null, item);
    };

    const evaluations: AuthzenDecision[] = [];
    for (const item of items) {
      const evaluation = await decideItem(item);
      evaluations.push(evaluation);
      if (evaluation.decision === STOPS_AT[semantic]) break;
    }
    return { evaluations };
  }

  private async answer(
    key: KeyContext,
    access: HotelAccess | null,
    { action, resource }: AuthzenEvaluation,
  ): Promise<AuthzenDecision> {
    if (!access) return denial('unknown_subject', 'The type of a subject is "user" or "anonymous".');
    return evaluate(access, action.name, await this.subjects.withOwnerSpelledAs(key, access.person, resource));
  }
}
