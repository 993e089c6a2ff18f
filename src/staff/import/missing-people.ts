// Those who work in the hotel and are not in the file.
import type { Employee } from '../../access/facts/facts.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import type { Fault } from './faults.js';
import { planRow, type RowPlan } from './plan-row.js';
import type { MissingPerson } from './staff-files.dto.js';

const NO_ROW = 0;

/** Staff ids, or all whom the caller may deactivate. */
export type Deactivation = ReadonlySet<number> | 'all';

export interface MissingPlan {
  people: MissingPerson[];
  leavers: RowPlan[];
  faults: Fault[];
  warnings: string[];
}

export function planMissing(access: HotelAccess, missing: readonly Employee[], wanted: Deactivation): MissingPlan {
  const plan: MissingPlan = { people: [], leavers: [], faults: [], warnings: [] };
  const spared: string[] = [];
  for (const employee of missing) {
    const { person, job } = employee;
    const outcome = planRow(access, NO_ROW, employee, { is_active: false });
    const [fault] = Array.isArray(outcome) ? outcome : [];
    const isWanted = wanted === 'all' || wanted.has(job.id);
    if (isWanted && outcome && !Array.isArray(outcome)) plan.leavers.push(outcome);
    else if (wanted === 'all') spared.push(person.username);
    else if (isWanted && fault) plan.faults.push({ ...fault, row: null, column: null });
    plan.people.push({
      staff_id: job.id,
      username: person.username,
      first_name: job.firstName,
      last_name: job.lastName,
      department: access.hotel.departments.find(({ id }) => id === job.departmentId)?.name ?? null,
      employee_number: job.employeeNumber,
      is_deactivated: isWanted && !fault,
      deactivate_refusal: fault?.message ?? null,
      deactivate_refusal_info: fault?.message_info,
    });
  }
  if (spared.length > 0) plan.warnings.push(`Not in the file, but you may not deactivate them: ${spared.join(', ')}.`);
  const ids = new Set(missing.map(({ job }) => job.id));
  for (const id of wanted === 'all' ? [] : [...wanted].filter((each) => !ids.has(each)))
    plan.faults.push({
      row: null,
      column: null,
      message: `Staff member ${id} is not among those missing from the file.`,
    });
  return plan;
}
