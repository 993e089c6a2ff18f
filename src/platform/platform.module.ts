import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module.js';
import { StaffModule } from '../staff/staff.module.js';
import { HeadOffice } from './head-office.js';
import { PlatformRolesController } from './roles/platform-roles.controller.js';
import { PlatformRolesService } from './roles/platform-roles.service.js';
import { UserDirectoryService } from './users/user-directory.service.js';
import { UsersController } from './users/users.controller.js';
import { UsersService } from './users/users.service.js';

@Module({
  imports: [AuthModule, StaffModule],
  controllers: [PlatformRolesController, UsersController],
  providers: [HeadOffice, PlatformRolesService, UserDirectoryService, UsersService],
})
export class PlatformModule {}
