import { Prisma, type MovementKind } from '../../../generated/prisma/client.js';
import { invalidField } from '../../../infra/http/api-error.js';

export const DIRECTIONS: Record<MovementKind, 'in' | 'out' | 'either'> = {
  purchase: 'in',
  sale: 'out',
  waste: 'out',
  transfer: 'either',
  adjustment: 'either',
};

/** What a movement adds to the quantity on hand. */
export function changeOf(kind: MovementKind, sent: string): Prisma.Decimal {
  const quantity = new Prisma.Decimal(sent);
  if (quantity.isZero()) throw invalidField('quantity', 'quantity cannot be zero.');
  if (quantity.isNegative() && DIRECTIONS[kind] !== 'either') {
    throw invalidField(
      'quantity',
      `quantity must be positive for the kind ${kind}. Mend a mistake with an adjustment.`,
    );
  }
  return DIRECTIONS[kind] === 'out' ? quantity.negated() : quantity;
}
