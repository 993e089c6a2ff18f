import { versionedBy } from '../../infra/http/entity-tag.js';
import { Name, Slug, Text } from '../../infra/http/fields.js';
import { Prop } from '../../infra/http/responses.js';

export class NewDepartment {
  @Name({ max: 100 }) name!: string;
  @Slug() slug!: string;
  @Text({ optional: true, min: 0, max: 500 }) description?: string;
}

export class DepartmentUpdate {
  @Name({ optional: true, max: 100 }) name?: string;
  @Slug({ optional: true, description: 'Accepted only if unchanged.' }) slug?: string;
  @Text({ optional: true, min: 0, max: 500 }) description?: string;
}

export class DepartmentRecord {
  @Prop('integer') id!: number;
  @Prop('string') name!: string;
  @Prop('string') slug!: string;
  @Prop('string') description!: string;
  @Prop('integer') staff_count!: number;
}

export const DEPARTMENT_VERSION = versionedBy<DepartmentRecord>('this department', ['id', 'name', 'description']);
