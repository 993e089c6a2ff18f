import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../access/actor.js';
import { OrPermission, OwnTransactions, RequirePermissions } from '../access/routes/route-policy.js';
import { IfMatch, type Precondition, Tagged } from '../infra/http/entity-tag.js';
import { Paged, type Page, type Paging } from '../infra/http/paging.js';
import { DryRun } from '../infra/http/params.js';
import { Creates, Deletes, Returns, ReturnsPage } from '../infra/http/responses.js';
import {
  NAVIGATION_VERSION,
  NavigationChange,
  NavigationRecord,
  NavigationUpdate,
  NewNavigationItem,
} from './navigation.dto.js';
import { NavigationService } from './navigation.service.js';

@ApiTags('Navigation')
@Controller('hotels/:hotel/navigation-items')
@RequirePermissions('navigation.manage')
export class NavigationController {
  constructor(private readonly navigation: NavigationService) {}

  @Get()
  @OrPermission('role.read')
  @OrPermission('role.manage')
  @OrPermission('permission.manage')
  @OwnTransactions()
  @ReturnsPage("List the hotel's modules, in menu order", NavigationRecord)
  list(@Caller() actor: HotelActor, @Paged() paging: Paging): Page<NavigationRecord> {
    return paging.slice(this.navigation.list(actor));
  }

  @Get(':slug')
  @OrPermission('role.read')
  @OrPermission('permission.manage')
  @OwnTransactions()
  @Tagged(NAVIGATION_VERSION)
  @Returns('Read a module', NavigationRecord)
  read(@Caller() actor: HotelActor, @Param('slug') slug: string): NavigationRecord {
    return this.navigation.read(actor, slug);
  }

  @Post()
  @Creates('Add a module', NavigationRecord)
  create(@Caller() actor: HotelActor, @Body() body: NewNavigationItem): Promise<NavigationRecord> {
    return this.navigation.create(actor, body);
  }

  @Patch(':slug')
  @Tagged(NAVIGATION_VERSION)
  @Returns('Rename, reorder or switch a module', NavigationChange)
  update(
    @Caller() actor: HotelActor,
    @Param('slug') slug: string,
    @Body() body: NavigationUpdate,
    @DryRun() dryRun: boolean,
    @IfMatch(NAVIGATION_VERSION) precondition: Precondition<NavigationRecord>,
  ): Promise<NavigationChange> {
    return this.navigation.update(actor, slug, body, dryRun, precondition);
  }

  @Delete(':slug')
  @Deletes('Delete a module, and every grant of it')
  delete(@Caller() actor: HotelActor, @Param('slug') slug: string): Promise<void> {
    return this.navigation.delete(actor, slug);
  }
}
