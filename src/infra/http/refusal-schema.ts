// The catalog of refusals as OpenAPI has it: a union that `code` tells apart.
import { ApiProperty } from '@nestjs/swagger';
import { type CatalogedRefusal, catalogedRefusals, type ParamType } from './refusal.js';

const REFUSAL = { $ref: '#/components/schemas/Refusal' };
const RIGHT = { $ref: '#/components/schemas/NamedRight' };

function objectOf(properties: Record<string, object>): object {
  const required = Object.keys(properties);
  return { type: 'object', properties, ...(required.length > 0 && { required }) };
}

const PARAM_SCHEMAS: Record<ParamType, object> = {
  string: { type: 'string' },
  strings: { type: 'array', items: { type: 'string' } },
  integer: { type: 'integer' },

  time: { type: 'string', format: 'date-time' },
  right: RIGHT,
  nav: RIGHT,
  refusal: REFUSAL,
};

function exampleOf(name: string, type: ParamType): unknown {
  const placeholder = `{${name}}`;
  return {
    string: placeholder,
    strings: [placeholder],
    integer: 2,
    time: '2030-01-31T09:00:00.000Z',
    right: { kind: 'permission', name: '{name}', label: '{label}' },
    nav: { kind: 'nav', name: '{name}', label: '{label}' },
    refusal: { code: 'other', params: { detail: placeholder }, detail: placeholder },
  }[type];
}

function variantOf({ code, status, errorCode, params, sentence }: CatalogedRefusal): object {
  const examples = Object.fromEntries(Object.entries(params).map(([name, type]) => [name, exampleOf(name, type)]));
  return {
    title: code,
    description: `${status} \`${errorCode}\``,
    example: { code, params: examples, detail: sentence(examples as never) },
    ...objectOf({
      code: { type: 'string', enum: [code] },
      params: objectOf(Object.fromEntries(Object.entries(params).map(([name, type]) => [name, PARAM_SCHEMAS[type]]))),
      detail: { type: 'string' },
    }),
  };
}

export function refusalSchemas(): Record<string, object> {
  return {
    Refusal: {
      description: 'A refusal as a code and parameters. For a code that you do not know, show `detail`.',
      oneOf: catalogedRefusals().map(variantOf),
    },
    NamedRight: objectOf({
      kind: { type: 'string', enum: ['nav', 'permission'] },
      name: { type: 'string', description: "A module's slug or a permission's name." },
      label: { type: 'string', nullable: true, description: 'Null where the caller may not learn it.' },
    }),
  };
}

/** The field beside a refusal's sentence. It is left out where nothing is refused. */
export function RefusalInfo(): PropertyDecorator {
  return ApiProperty({ required: false, allOf: [REFUSAL] });
}

/** The field beside `refusals`, with a key for each action that is refused. */
export function RefusalsInfo({ optional = false } = {}): PropertyDecorator {
  return ApiProperty({ type: 'object', additionalProperties: REFUSAL, selfRequired: !optional });
}
