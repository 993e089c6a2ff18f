import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { RequirePermissions } from '../../access/routes/route-policy.js';
import { IfMatch, type Precondition, Tagged } from '../../infra/http/entity-tag.js';
import { Paged, type Page, type Paging } from '../../infra/http/paging.js';
import { Creates, Deletes, Returns, ReturnsPage } from '../../infra/http/responses.js';
import { DEPARTMENT_VERSION, DepartmentRecord, DepartmentUpdate, NewDepartment } from './departments.dto.js';
import { DepartmentsService } from './departments.service.js';

@ApiTags('Departments')
@Controller('hotels/:hotel/departments')
export class DepartmentsController {
  constructor(private readonly departments: DepartmentsService) {}

  @Get()
  @RequirePermissions('staff.read')
  @ReturnsPage("List the hotel's departments", DepartmentRecord)
  list(@Paged() paging: Paging): Promise<Page<DepartmentRecord>> {
    return this.departments.list(paging);
  }

  @Get(':slug')
  @RequirePermissions('staff.read')
  @Tagged(DEPARTMENT_VERSION)
  @Returns('Read a department', DepartmentRecord)
  read(@Param('slug') slug: string): Promise<DepartmentRecord> {
    return this.departments.read(slug);
  }

  @Post()
  @RequirePermissions('department.manage')
  @Creates('Add a department', DepartmentRecord)
  create(@Caller() actor: HotelActor, @Body() body: NewDepartment): Promise<DepartmentRecord> {
    return this.departments.create(actor, body);
  }

  @Patch(':slug')
  @RequirePermissions('department.manage')
  @Tagged(DEPARTMENT_VERSION)
  @Returns('Edit a department', DepartmentRecord)
  update(
    @Caller() actor: HotelActor,
    @Param('slug') slug: string,
    @Body() body: DepartmentUpdate,
    @IfMatch(DEPARTMENT_VERSION) precondition: Precondition<DepartmentRecord>,
  ): Promise<DepartmentRecord> {
    return this.departments.update(actor, slug, body, precondition);
  }

  @Delete(':slug')
  @RequirePermissions('department.manage')
  @Deletes('Delete an empty department')
  delete(@Caller() actor: HotelActor, @Param('slug') slug: string): Promise<void> {
    return this.departments.delete(actor, slug);
  }
}
