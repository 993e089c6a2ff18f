import { Ajv, type ValidateFunction } from 'ajv';
import addFormats from 'ajv-formats';

export interface Answer {
  method: string;
  path: string;
  status: number;
  /** The media type, without its parameters. */
  type: string;
  body: unknown;
}

const escaped = (key: string) => encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));
const isParameter = (segment: string) => segment.startsWith('{');

/** Compares answers with an OpenAPI document, by Ajv, which has no part in making either. */
export class AnswerCheck {
  private readonly ajv = new Ajv({
    strict: false,
    validateSchema: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  /** A fixed segment goes before a parameter, as in the router. */
  private readonly templates: string[][];

  constructor(private readonly document: any) {
    addFormats.default(this.ajv);
    this.ajv.addSchema(document, 'api');
    const rank = (segments: string[]) => segments.map((each) => Number(isParameter(each))).join('');
    this.templates = Object.keys(document.paths)
      .map((path) => path.split('/'))
      .sort((a, b) => rank(a).localeCompare(rank(b)));
  }

  /** Undefined for an answer that fits, and for a route that the document leaves out. */
  faultIn({ method, path, status, type, body }: Answer): string | undefined {
    const template = this.templateOf(method, path);
    if (!template) return undefined;
    const at = `${method.toUpperCase()} ${template} ${status}`;
    const { responses } = this.document.paths[template][method];
    const key = status >= 400 && !responses[status] ? 'default' : String(status);
    if (!responses[key]) return `${at}: the status is not described`;
    if (!responses[key].content && !type) return undefined;
    const schema = responses[key].content?.[type]?.schema;
    if (!schema) return `${at}: ${type || 'an empty answer'} is not described`;
    if (type !== 'application/json') return undefined;

    const place = ['paths', template, method, 'responses', key, 'content', type, 'schema'];
    const validate = this.ajv.getSchema(`api${schema.$ref ?? `#/${place.map(escaped).join('/')}`}`) as ValidateFunction;
    return validate(body) ? undefined : `${at}: ${this.ajv.errorsText(validate.errors!.slice(0, 3), { dataVar: '' })}`;
  }

  private templateOf(method: string, path: string): string | undefined {
    const segments = path.replace(/^\/api(?=\/)|\/?(\?.*)?$/g, '').split('/');
    const fits = (template: string[]) =>
      template.length === segments.length &&
      template.every((each, index) => isParameter(each) || each === segments[index]) &&
      this.document.paths[template.join('/')][method];
    return this.templates.find(fits)?.join('/');
  }
}
