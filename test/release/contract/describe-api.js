// Reduces an OpenAPI 3.0 or 3.1 document to what a caller relies on, with one spelling for each meaning.

const METHODS = ['get', 'put', 'post', 'delete', 'patch', 'head', 'options'];
export const LOWER_LIMITS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'];
export const UPPER_LIMITS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'];
/** The other formats are hints for tools, and say nothing about the value. */
const BINDING_FORMATS = ['date', 'date-time', 'time', 'email', 'uri', 'uuid'];

const mapValues = (object, map) => Object.fromEntries(Object.entries(object ?? {}).map(([k, v]) => [k, map(v)]));
const compact = (object) => Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));
const isOnlyNull = (shape) => shape.type === 'null';

export function describeApi(document) {
  const follow = (node) =>
    node?.$ref
      ? follow(
          node.$ref
            .split('/')
            .slice(1)
            .reduce((parent, key) => parent[key], document),
        )
      : node;
  const shapeOf = (schema) => toShape(schema, follow);
  const contentOf = (holder) => mapValues(follow(holder).content, ({ schema }) => shapeOf(schema));

  const routes = {};
  for (const [path, item] of Object.entries(document.paths)) {
    for (const method of METHODS.filter((each) => item[each])) {
      const { operationId, parameters = [], requestBody, responses } = item[method];
      const inputs = [...(item.parameters ?? []), ...parameters].map(follow);
      const nameOf = (input) => `${input.in} ${input.in === 'header' ? input.name.toLowerCase() : input.name}`;
      routes[`${method.toUpperCase()} ${path}`] = compact({
        // Nest numbers the routes that share a handler, and so an id: `Auth_login[0]`.
        id: operationId?.replace(/\[\d+\]$/, ''),
        parameters: {
          properties: Object.fromEntries(inputs.map((input) => [nameOf(input), shapeOf(input.schema)])),
          required: inputs.filter((input) => input.required).map(nameOf),
        },
        body: requestBody && contentOf(requestBody),
        needsBody: follow(requestBody)?.required || undefined,
        responses: mapValues(responses, contentOf),
      });
    }
  }
  return { routes, types: mapValues(document.components?.schemas, shapeOf) };
}

/** A shape is `{ref}`, `{anyOf}` or one type with its limits. Any of them may be `nullable`. */
function toShape(schema = {}, follow) {
  const shapeOf = (part) => toShape(part, follow);
  const { allOf, anyOf, oneOf, ...own } = schema;
  const types = [schema.type ?? []].flat();
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (types.join() === 'null' || values?.every((value) => value === null)) return { type: 'null' };

  const nullable = schema.nullable || types.includes('null') || values?.includes(null) || undefined;
  const orNull = (shape, also) => compact({ ...shape, nullable: shape.nullable || nullable || also || undefined });
  if (schema.$ref) return orNull({ ref: schema.$ref.split('/').at(-1) });
  if (allOf?.length === 1 && !own.properties && !own.required) return orNull(shapeOf(allOf[0]));
  if (allOf) {
    const flatten = (part) => [...(follow(part).allOf ?? []).flatMap(flatten), follow(part)];
    const parts = [...allOf.flatMap(flatten), own];
    const properties = Object.assign({}, ...parts.map((part) => part.properties));
    return orNull(shapeOf({ type: 'object', properties, required: parts.flatMap((part) => part.required ?? []) }));
  }

  const realTypes = types.filter((type) => type !== 'null');
  const choices = anyOf ?? oneOf ?? (realTypes.length > 1 ? realTypes.map((type) => ({ ...own, type })) : undefined);
  if (choices) {
    const shapes = choices.map(shapeOf);
    const real = shapes.filter((shape) => !isOnlyNull(shape));
    const takesNull = shapes.some((shape) => isOnlyNull(shape) || shape.nullable);
    const bare = real.map((shape) => compact({ ...shape, nullable: undefined }));
    return orNull(bare.length === 1 ? bare[0] : { anyOf: bare }, takesNull);
  }

  return orNull({
    type: realTypes[0] ?? (own.properties && 'object'),
    enum: values?.filter((value) => value !== null),
    format: BINDING_FORMATS.includes(own.format) ? own.format : undefined,
    pattern: own.pattern,
    ...limitsOf(own),
    items: own.items && shapeOf(own.items),
    values: typeof own.additionalProperties === 'object' ? shapeOf(own.additionalProperties) : undefined,
    properties: own.properties && mapValues(own.properties, shapeOf),
    required: own.required,
  });
}

function limitsOf(schema) {
  const limits = Object.fromEntries([...LOWER_LIMITS, ...UPPER_LIMITS].map((name) => [name, schema[name]]));
  for (const name of ['minLength', 'minItems']) limits[name] ||= undefined;
  // OpenAPI 3.0 has a flag beside the bound where 3.1 has the number itself.
  for (const [flag, bound] of Object.entries({ exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' })) {
    if (limits[flag] === true) Object.assign(limits, { [flag]: limits[bound], [bound]: undefined });
    if (limits[flag] === false) limits[flag] = undefined;
  }
  return limits;
}
