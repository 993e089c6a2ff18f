import { PartialType } from '@nestjs/swagger';
import type { Prisma } from '../../../generated/prisma/client.js';
import { Day, Int, Pattern, Text } from '../../../infra/http/fields.js';
import { Prop } from '../../../infra/http/responses.js';
import { minutesBetween } from '../../common/calendar.js';
import { WorkerFields, workerFields, type WITH_WORKER } from '../worker.js';
import { wallTimesOf } from './shift-times.js';

const WallTime = (description: string): PropertyDecorator =>
  Pattern(/^([01]\d|2[0-3]):[0-5]\d$/, 'a time such as 22:00', { description });

export class NewShift {
  @Int() staff_id!: number;
  @Day({ description: 'The day it begins.' }) day!: string;
  @WallTime("In the hotel's time zone.") start_time!: string;
  @WallTime('On the next day, unless it is after `start_time`.') end_time!: string;
  @Text({ optional: true, min: 0, max: 500 }) note?: string;
}

export class ShiftUpdate extends PartialType(NewShift, { skipNullProperties: false }) {}

export class ShiftRecord extends WorkerFields {
  @Prop('integer') id!: number;
  @Prop('integer') roster_id!: number;
  @Prop('date') day!: string;
  @Prop('string') start_time!: string;
  @Prop('string') end_time!: string;
  @Prop('time') starts_at!: string;
  @Prop('time') ends_at!: string;
  @Prop('integer', { description: 'Its real length, across a change of the clocks too.' }) minutes!: number;
  @Prop('string') note!: string;
}

export type ShiftRow = Prisma.RosterShiftGetPayload<{ include: typeof WITH_WORKER }>;

export function presentShift(shift: ShiftRow, zone: string): ShiftRecord {
  const { id, periodId, owner, startsAt, endsAt, note } = shift;
  return {
    id,
    roster_id: periodId,
    ...workerFields(owner),
    ...wallTimesOf(shift, zone),
    starts_at: startsAt.toISOString(),
    ends_at: endsAt.toISOString(),
    minutes: minutesBetween(startsAt, endsAt),
    note,
  };
}
