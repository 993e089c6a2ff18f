// Reads requests the spec's way: what is required must be there and of its type, and unknown fields are ignored.
import { ApiError, invalidField } from '../../infra/http/api-error.js';
import {
  SEMANTICS,
  type AuthzenAction,
  type AuthzenActionSearch,
  type AuthzenEntity,
  type AuthzenEntityType,
  type AuthzenEvaluation,
  type AuthzenPageRequest,
  type AuthzenResourceSearch,
  type AuthzenSubjectSearch,
  type Semantic,
} from './authzen.dto.js';

const MAX_EVALUATIONS = 1000;

type Fields = Record<string, unknown>;

export interface Batch {
  /** A faulty item is answered in its place, and does not fail the others. */
  items: (AuthzenEvaluation | ApiError)[];
  semantic: Semantic;
}

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function wrong(path: string, value: unknown, expected: string): ApiError {
  return invalidField(path, value === undefined ? `${path} is required.` : `${path} must be ${expected}.`);
}

function object(value: unknown, path: string): Fields {
  if (!isObject(value)) throw wrong(path, value, 'a JSON object');
  return value;
}

/** Many serialisers write null for what is left out. */
function optionalObject(value: unknown, path: string): Fields | undefined {
  return value === undefined || value === null ? undefined : object(value, path);
}

function text(value: unknown, path: string): string {
  if (typeof value !== 'string') throw wrong(path, value, 'a string');
  return value;
}

function entityType(value: unknown, path: string): AuthzenEntityType {
  const { type, properties } = object(value, path);
  return { type: text(type, `${path}.type`), properties: isObject(properties) ? properties : undefined };
}

function entity(value: unknown, path: string): AuthzenEntity {
  const { type, id, properties } = object(value, path);
  return {
    type: text(type, `${path}.type`),
    id: text(id, `${path}.id`),
    properties: optionalObject(properties, `${path}.properties`),
  };
}

function actionOf(value: unknown): AuthzenAction {
  const { name, properties } = object(value, 'action');
  optionalObject(properties, 'action.properties');
  return { name: text(name, 'action.name') };
}

function fieldsOf(body: unknown): Fields & { context?: Fields } {
  const { subject, action, resource, context, evaluations, options, page } = object(body, 'body');
  return { subject, action, resource, context: optionalObject(context, 'context'), evaluations, options, page };
}

export function readEvaluation(body: unknown): AuthzenEvaluation {
  const { subject, action, resource, context } = fieldsOf(body);
  return {
    subject: entity(subject, 'subject'),
    action: actionOf(action),
    resource: entity(resource, 'resource'),
    context,
  };
}

/** An item's entity replaces the default one whole: a subject that has lost its id must not become someone else. */
function readItem(item: unknown, defaults: Fields): AuthzenEvaluation | ApiError {
  try {
    const { subject, action, resource, context } = object(item, 'evaluation');
    return readEvaluation({
      subject: subject ?? defaults.subject,
      action: action ?? defaults.action,
      resource: resource ?? defaults.resource,
      context: context ?? defaults.context,
    });
  } catch (error) {
    if (error instanceof ApiError) return error;
    throw error;
  }
}

export function readBatch(body: unknown): Batch {
  const fields = fieldsOf(body);
  for (const name of ['subject', 'action', 'resource']) optionalObject(fields[name], name);
  const items = fields.evaluations ?? [];
  if (!Array.isArray(items) || items.length > MAX_EVALUATIONS) {
    throw wrong('evaluations', items, `an array of at most ${MAX_EVALUATIONS} items`);
  }
  const named = optionalObject(fields.options, 'options')?.evaluations_semantic ?? 'execute_all';
  const semantic = SEMANTICS.find((each) => each === named);
  if (!semantic) throw wrong('options.evaluations_semantic', named, `one of ${SEMANTICS.join(', ')}`);
  return { items: items.map((item) => readItem(item, fields)), semantic };
}

function pageOf(value: unknown): AuthzenPageRequest | undefined {
  const page = optionalObject(value, 'page');
  if (!page) return undefined;
  const limit = page.limit ?? undefined;
  if (limit !== undefined && (typeof limit !== 'number' || !Number.isInteger(limit) || limit < 0)) {
    throw wrong('page.limit', limit, 'a whole number, not negative');
  }
  // Drafts of the spec called it `next_token` in requests too. Ignoring that would page for ever.
  return { token: text(page.token ?? page.next_token ?? '', 'page.token'), limit };
}

export function readSubjectSearch(body: unknown): AuthzenSubjectSearch {
  const { subject, action, resource, context, page } = fieldsOf(body);
  return {
    subject: entityType(subject, 'subject'),
    action: actionOf(action),
    resource: entity(resource, 'resource'),
    context,
    page: pageOf(page),
  };
}

export function readResourceSearch(body: unknown): AuthzenResourceSearch {
  const { subject, action, resource, context } = fieldsOf(body);
  return {
    subject: entity(subject, 'subject'),
    action: actionOf(action),
    resource: entityType(resource, 'resource'),
    context,
  };
}

export function readActionSearch(body: unknown): AuthzenActionSearch {
  const { subject, resource, context } = fieldsOf(body);
  return { subject: entity(subject, 'subject'), resource: entity(resource, 'resource'), context };
}

/** The distinct strings that `pick` finds in the questions of a body that has not been checked yet. */
function textsIn(body: unknown, pick: (question: Fields) => unknown[]): string[] {
  if (!isObject(body)) return [];
  const items: unknown[] = Array.isArray(body.evaluations) ? body.evaluations.slice(0, MAX_EVALUATIONS) : [];
  const texts = new Set<string>();
  for (const question of [body, ...items]) {
    if (isObject(question)) for (const each of pick(question)) if (typeof each === 'string') texts.add(each);
  }
  return [...texts];
}

const member = (value: unknown, name: string): unknown => (isObject(value) ? value[name] : undefined);

export function subjectIdsIn(body: unknown): string[] {
  return textsIn(body, ({ subject }) => [member(subject, 'id')]);
}

export function hotelSlugsIn(body: unknown): string[] {
  return textsIn(body, ({ context, resource }) => [
    member(context, 'hotel'),
    member(member(resource, 'properties'), 'hotel'),
    member(resource, 'type') === 'hotel' && member(resource, 'id'),
  ]);
}
