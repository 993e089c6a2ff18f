import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Actor, Caller } from '../../../access/actor.js';
import { IgnoresHotel, OwnTransactions, RequirePlatform } from '../../../access/routes/route-policy.js';
import { MANAGE_USERS } from '../../../access/rules/head-office.js';
import { IfMatch, type Precondition, Tagged } from '../../../infra/http/entity-tag.js';
import { type Page, Paged, type Paging } from '../../../infra/http/paging.js';
import { IdParam } from '../../../infra/http/params.js';
import { Creates, Returns, ReturnsPage } from '../../../infra/http/responses.js';
import { IssuedLink } from '../../../users/links/password-links.dto.js';
import { UserDirectoryService } from './user-directory.service.js';
import { NewUser, USER_VERSION, UserFilters, UserRecord, UserUpdate } from './users.dto.js';
import { UsersService } from './users.service.js';

@ApiTags('Head office')
@Controller('platform/users')
@RequirePlatform(MANAGE_USERS)
@IgnoresHotel()
@OwnTransactions()
export class UsersController {
  constructor(
    private readonly directory: UserDirectoryService,
    private readonly users: UsersService,
  ) {}

  @Get()
  @ReturnsPage('Search every user, in any hotel or none', UserRecord)
  list(@Caller() actor: Actor, @Query() filters: UserFilters, @Paged() paging: Paging): Promise<Page<UserRecord>> {
    return this.directory.list(actor, filters, paging);
  }

  @Get(':id')
  @Tagged(USER_VERSION)
  @Returns('Read a user', UserRecord)
  read(@Caller() actor: Actor, @IdParam() id: number): Promise<UserRecord> {
    return this.directory.read(actor, id);
  }

  @Post()
  @Creates('Add a user with no staff profile', UserRecord)
  create(@Caller() actor: Actor, @Body() body: NewUser): Promise<UserRecord> {
    return this.users.create(actor, body);
  }

  @Patch(':id')
  @Tagged(USER_VERSION)
  @Returns("Change a user's details, password, platform roles, superuser flag or active flag", UserRecord)
  update(
    @Caller() actor: Actor,
    @IdParam() id: number,
    @Body() body: UserUpdate,
    @IfMatch(USER_VERSION) precondition: Precondition<UserRecord>,
  ): Promise<UserRecord> {
    return this.users.update(actor, id, body, precondition);
  }

  @Post(':id/password-link')
  @Creates('Issue a one-time link with which a user sets their password', IssuedLink)
  issueLink(@Caller() actor: Actor, @IdParam() id: number): Promise<IssuedLink> {
    return this.users.issueLink(actor, id);
  }
}
