import { createHash } from 'node:crypto';
import { subjects } from './subjects.js';

const compiled = (path) => subjects.find(({ source }) => source === path).code;

export default {
  getCacheKey: (_source, path) => createHash('sha256').update(compiled(path)).digest('hex'),
  process: (_source, path) => ({ code: compiled(path) }),
};
