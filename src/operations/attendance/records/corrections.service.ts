import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../../access/actor.js';
import type { AuditAction } from '../../../audit/actions.js';
import { AuditService, type AuditTarget, changedFields } from '../../../audit/audit.service.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { Database } from '../../../infra/database/database.js';
import { onFault } from '../../../infra/database/database-fault.js';
import { conflict } from '../../../infra/http/api-error.js';
import { assertActiveStaff } from '../../common/colleagues.js';
import { lockModule } from '../../common/lock-module.js';
import { WITH_WORKER as include } from '../worker.js';
import { assertMayApprove, assertNotOwn, assertWorkedTimes } from './record-rules.js';
import {
  type AttendanceCorrection,
  type AttendanceEntry,
  type MissedShift,
  presentRecord,
  type RecordRow,
  storedFields,
} from './records.dto.js';
import { AttendanceService } from './records.service.js';

const overlap = (): Error => conflict('shift_overlap', 'These times overlap another shift of the same person.');
const targetOf = ({ id, owner }: RecordRow): AuditTarget => ({ type: 'attendance', id, name: owner.user.username });

/** What a manager does to other people's hours. All of it is audited. */
@Injectable()
export class CorrectionsService {
  constructor(
    private readonly db: Database,
    private readonly records: AttendanceService,
    private readonly audit: AuditService,
  ) {}

  async add(
    actor: HotelActor,
    { staff_id: ownerId, clock_in, clock_out, note }: MissedShift,
  ): Promise<AttendanceEntry> {
    const data = { ownerId, clockIn: new Date(clock_in), clockOut: clock_out ? new Date(clock_out) : null, note };
    assertWorkedTimes(data.clockIn, data.clockOut, new Date());
    await lockModule(this.db, actor);
    await assertActiveStaff(this.db, 'staff_id', [ownerId]);
    assertNotOwn(actor, { owner: await this.db.client.staff.findUniqueOrThrow({ where: { id: ownerId } }) });
    const record = await onFault(this.db.client.attendanceRecord.create({ data, include }), 'overlap', overlap);
    this.audit.record(actor, { action: 'attendance.create', target: targetOf(record), after: storedFields(record) });
    return presentRecord(actor, record);
  }

  /** An approval was of the old times, so changing them withdraws it. */
  async correct(actor: HotelActor, id: number, correction: AttendanceCorrection): Promise<AttendanceEntry> {
    const record = await this.hold(actor, id);
    assertNotOwn(actor, record);
    const { clock_in, clock_out, note } = correction;
    const times = {
      clockIn: clock_in ? new Date(clock_in) : record.clockIn,
      clockOut: clock_out ? new Date(clock_out) : record.clockOut,
    };
    const moved = changedFields<typeof times>(record, times) !== null;
    if (moved) assertWorkedTimes(times.clockIn, times.clockOut, new Date());
    const data = { note, ...(moved && { ...times, approvedAt: null, approvedByName: null }) };
    return this.change(actor, 'attendance.correct', record, data);
  }

  async approve(actor: HotelActor, id: number): Promise<AttendanceEntry> {
    const record = await this.hold(actor, id);
    assertMayApprove(actor, record);
    return this.change(actor, 'attendance.approve', record, { approvedAt: new Date(), approvedByName: actor.username });
  }

  async delete(actor: HotelActor, id: number): Promise<void> {
    const record = await this.hold(actor, id);
    assertNotOwn(actor, record);
    await this.db.client.attendanceRecord.delete({ where: { id } });
    this.audit.record(actor, { action: 'attendance.delete', target: targetOf(record), before: storedFields(record) });
  }

  private async hold(actor: HotelActor, id: number): Promise<RecordRow> {
    await lockModule(this.db, actor);
    return this.records.find(id);
  }

  private async change(
    actor: HotelActor,
    action: AuditAction,
    before: RecordRow,
    data: Prisma.AttendanceRecordUpdateInput,
  ): Promise<AttendanceEntry> {
    const write = this.db.client.attendanceRecord.update({ where: { id: before.id }, data, include });
    const after = await onFault(write, 'overlap', overlap);
    const changed = changedFields(storedFields(before), storedFields(after));
    if (changed) this.audit.record(actor, { action, target: targetOf(after), ...changed });
    return presentRecord(actor, after);
  }
}
