import { Prisma } from '../../generated/prisma/client.js';

export type TenantScope =
  | { kind: 'no_hotel' }
  | { kind: 'across_hotels' }
  /** `ownerId` is set while the caller holds the route's permission at `own` scope only. */
  | { kind: 'hotel'; hotelId: number; ownerId?: number };

type Row = Record<string, unknown>;

interface Arguments {
  where?: Row;
  data?: Row | Row[];
  create?: Row;
  update?: Row;
}

const FIELDS = new Map<string, Row>(
  Object.values(Prisma.ModelName).map((model) => [model, Prisma[`${model}ScalarFieldEnum`]]),
);

/** The values that every row of this model must have in this scope, or null if the scope does not narrow it. */
function boundsOf(model: string, scope: TenantScope): Row | null {
  const fields = FIELDS.get(model) ?? {};
  const hotelField = model === Prisma.ModelName.Hotel ? 'id' : 'hotelId';
  if (!(hotelField in fields) || scope.kind === 'across_hotels') return null;
  if (scope.kind === 'no_hotel') throw new Error(`${model} belongs to a hotel, and there is none in context.`);
  const isOwned = scope.ownerId !== undefined && 'ownerId' in fields;
  return { [hotelField]: scope.hotelId, ...(isOwned && { ownerId: scope.ownerId }) };
}

function assertWithin(bounds: Row, data: Row): void {
  for (const [field, value] of Object.entries(bounds)) {
    if (data[field] !== undefined && data[field] !== value)
      throw new Error(`A write names a ${field} outside its scope.`);
  }
}

function stamped(bounds: Row, data: Row): Row {
  assertWithin(bounds, data);
  return { ...data, ...bounds };
}

/** A query's arguments, confined to the scope. Includes, nested writes and raw SQL are left to row-level security. */
export function confine(model: string, operation: string, args: Arguments, scope: TenantScope): Arguments {
  const bounds = boundsOf(model, scope);
  if (!bounds) return args;
  const { where, data = {}, create, update } = args;
  if (operation.startsWith('create')) {
    return { ...args, data: Array.isArray(data) ? data.map((row) => stamped(bounds, row)) : stamped(bounds, data) };
  }
  assertWithin(bounds, update ?? (data as Row));
  return {
    ...args,
    where: { ...where, AND: [bounds, ...[where?.AND ?? []].flat()] },
    ...(create && { create: stamped(bounds, create) }),
  };
}
