// Nest marks any schema as `nullable`. In OpenAPI 3.0 that word only adds null to the `type` beside it: an `enum`, or a
// schema that is referred to, still refuses null.

interface Schema {
  nullable?: unknown;
  type?: string;
  enum?: unknown[];
  allOf?: object[];
  oneOf?: object[];
  anyOf?: object[];
}

const ONLY_NULL = { type: 'object', nullable: true, enum: [null] };

function spellOutNull({ nullable, ...schema }: Schema): Schema {
  if (!nullable) return schema;
  const { type: _type, allOf, oneOf, ...notes } = schema;
  if (oneOf) return { ...notes, oneOf: [...oneOf, ONLY_NULL] };
  if (allOf) return { ...notes, anyOf: [allOf.length === 1 ? allOf[0]! : { allOf }, ONLY_NULL] };
  return { ...schema, nullable, ...(schema.enum && { enum: [...new Set([...schema.enum, null])] }) };
}

/** A copy of the document, in which whatever is nullable takes null. */
export function withValidNulls<Document>(document: Document): Document {
  const revise = (_key: string, value: Schema | null): unknown =>
    typeof value?.nullable === 'boolean' ? spellOutNull(value) : value;
  return JSON.parse(JSON.stringify(document), revise) as Document;
}
