import { Body, Controller, Get, Patch } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { RequireNav, RequirePermissions } from '../../access/routes/route-policy.js';
import { Returns } from '../../infra/http/responses.js';
import { AccessConfig, AccessConfigUpdate, HotelSettings, HotelSettingsUpdate } from './settings.dto.js';
import { SettingsService } from './settings.service.js';

@ApiTags('Settings')
@Controller('hotels/:hotel')
@RequireNav('admin_settings')
@RequirePermissions('hotel.update')
export class SettingsController {
  constructor(private readonly settings: SettingsService) {}

  @Get('settings')
  @Returns("Read the hotel's details", HotelSettings)
  read(): Promise<HotelSettings> {
    return this.settings.read();
  }

  @Patch('settings')
  @Returns("Edit the hotel's details", HotelSettings)
  update(@Caller() actor: HotelActor, @Body() body: HotelSettingsUpdate): Promise<HotelSettings> {
    return this.settings.update(actor, body);
  }

  @Get('access-config')
  @Returns('Read the rules for registration and logins', AccessConfig)
  readAccessConfig(): Promise<AccessConfig> {
    return this.settings.readAccessConfig();
  }

  @Patch('access-config')
  @Returns('Change the rules for registration and logins', AccessConfig)
  updateAccessConfig(@Caller() actor: HotelActor, @Body() body: AccessConfigUpdate): Promise<AccessConfig> {
    return this.settings.updateAccessConfig(actor, body);
  }
}
