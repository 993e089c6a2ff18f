import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { OrPermission, RequirePermissions } from '../../access/routes/route-policy.js';
import { IfMatch, type Precondition, Tagged } from '../../infra/http/entity-tag.js';
import { Paged, type Page, type Paging } from '../../infra/http/paging.js';
import { DryRun } from '../../infra/http/params.js';
import { Creates, Deletes, Returns, ReturnsPage } from '../../infra/http/responses.js';
import { NewRole, ROLE_VERSION, RoleChange, RoleRecord, RoleUpdate } from './roles.dto.js';
import { RolesService } from './roles.service.js';

@ApiTags('Roles')
@Controller('hotels/:hotel/roles')
export class RolesController {
  constructor(private readonly roles: RolesService) {}

  @Get()
  @RequirePermissions('role.read')
  @OrPermission('role.manage')
  @ReturnsPage("List the hotel's roles", RoleRecord)
  async list(@Caller() actor: HotelActor, @Paged() paging: Paging): Promise<Page<RoleRecord>> {
    return paging.slice(await this.roles.list(actor));
  }

  @Get(':slug')
  @RequirePermissions('role.read')
  @OrPermission('role.manage')
  @Tagged(ROLE_VERSION)
  @Returns('Read a role', RoleRecord)
  read(@Caller() actor: HotelActor, @Param('slug') slug: string): Promise<RoleRecord> {
    return this.roles.read(actor, slug);
  }

  @Post()
  @RequirePermissions('role.manage')
  @Creates('Define a role', RoleRecord)
  create(@Caller() actor: HotelActor, @Body() body: NewRole): Promise<RoleRecord> {
    return this.roles.create(actor, body);
  }

  @Patch(':slug')
  @RequirePermissions('role.manage')
  @Tagged(ROLE_VERSION)
  @Returns('Edit a role, and with it everyone who holds it', RoleChange)
  update(
    @Caller() actor: HotelActor,
    @Param('slug') slug: string,
    @Body() body: RoleUpdate,
    @DryRun() dryRun: boolean,
    @IfMatch(ROLE_VERSION) precondition: Precondition<RoleRecord>,
  ): Promise<RoleChange> {
    return this.roles.update(actor, slug, body, dryRun, precondition);
  }

  @Delete(':slug')
  @RequirePermissions('role.manage')
  @Deletes('Delete a role that nobody holds')
  delete(@Caller() actor: HotelActor, @Param('slug') slug: string): Promise<void> {
    return this.roles.delete(actor, slug);
  }
}
