// Runs before each server test file: every answer that a `Client` gets must fit the OpenAPI document.
import { readFileSync } from 'node:fs';
import { afterAll, afterEach } from '@jest/globals';
import { type Answer, AnswerCheck } from './answer-check.js';
import { Client } from './client.js';

const answers: Answer[] = [];
let check: AnswerCheck | undefined;

// They are checked after the test, so that no timing in it changes. The copy is safe from its edits.
Client.onAnswer = (method, path, { status, type, body }) => {
  answers.push({ method, path, status, type, body: type === 'application/json' ? structuredClone(body) : undefined });
};

function checkAnswers() {
  if (answers.length === 0) return;
  check ??= new AnswerCheck(JSON.parse(readFileSync(process.env.TEST_OPENAPI_FILE!, 'utf8')));
  const faults = new Set(answers.splice(0).flatMap((answer) => check!.faultIn(answer) ?? []));
  if (faults.size > 0) throw new Error(`Answers break the OpenAPI document:\n${[...faults].join('\n')}`);
}

afterEach(checkAnswers);
afterAll(checkAnswers);
