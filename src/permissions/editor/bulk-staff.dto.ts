import { Bool, Day, IdList, Slug } from '../../infra/http/fields.js';

export class BulkStaffUpdate {
  @IdList() staff_ids!: number[];
  @Bool({ optional: true }) is_active?: boolean;
  @Day({ optional: true, nullable: true, description: 'The last working day. Null clears it.' }) ends_on?:
    string | null;
  @Slug({ optional: true, nullable: true, description: 'The department that they move to. Null is none.' })
  department?: string | null;
}
