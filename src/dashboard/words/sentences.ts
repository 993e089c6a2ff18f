// The server's sentences also serve programmers. People read them without the codes, and with their own times.
import { humanize } from './names';
import { formatMoment } from './time';

const HOLDS_SENTENCES = /^(detail|fields|errors)$|refusals?$/;
/** An audit entry's data is shown as it was recorded. */
const RECORDED = ['before', 'after'];
/** One in quotes is what somebody typed. */
const UNQUOTED_TIME = /(?<!")\d{4}-\d\d-\d\dT[\d:.]+Z/g;

export function plainSentence(text: string): string {
  return text
    .replace(/(module|") \([\w.]+\)/g, '$1')
    .replace(/(?<=^This needs the )[a-z0-9_]+(?= module)/, humanize)
    .replace(UNQUOTED_TIME, (time) => (Number.isNaN(Date.parse(time)) ? time : formatMoment(time)));
}

/** A copy of an answer in which every error and refusal is plain. */
export function withPlainSentences(value: unknown, isSentence = false): unknown {
  if (typeof value === 'string') return isSentence ? plainSentence(value) : value;
  if (Array.isArray(value)) return value.map((each) => withPlainSentences(each, isSentence));
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [
      key,
      RECORDED.includes(key) ? each : withPlainSentences(each, isSentence || HOLDS_SENTENCES.test(key)),
    ]),
  );
}
