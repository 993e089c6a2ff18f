// The catalog of refusals as OpenAPI has it: a union that `code` tells apart.
import { ApiProperty } from '@nestjs/swagger';
import { type CatalogedRefusal, catalogedRefusals, type ParamType } from './refusal.js';

const REFUSAL = { $ref: '#/components/schemas/Refusal' };

function objectOf(properties: Record<string, object>): object {
  const required = Object.keys(properties);
  return { type: 'object', properties, ...(required.length > 0 && { required }) };
}

const PARAM_SCHEMAS: Record<ParamType, object> = {
  string: { type: 'string' },
  strings: { type: 'array', items: { type: 'string' } },
  integer: { type: 'integer' },
  boolean: { type: 'boolean' },
  time: { type: 'string', format: 'date-time' },
  right: { $ref: '#/components/schemas/NamedRight' },
  refusal: REFUSAL,
};

function variantOf({ code, status, errorCode, params }: CatalogedRefusal): object {
  return {
    title: code,
    description: `${status} \`${errorCode}\``,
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
