import { Body, Controller, Get, Patch } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { RequireNav, RequirePermissions } from '../../access/routes/route-policy.js';
import { IfMatch, type Precondition, Tagged } from '../../infra/http/entity-tag.js';
import { Returns } from '../../infra/http/responses.js';
import {
  ACCESS_CONFIG_VERSION,
  AccessConfig,
  AccessConfigUpdate,
  HotelSettings,
  HotelSettingsUpdate,
  SETTINGS_VERSION,
} from './settings.dto.js';
import { SettingsService } from './settings.service.js';

@ApiTags('Settings')
@Controller('hotels/:hotel')
@RequireNav('admin_settings')
@RequirePermissions('hotel.update')
export class SettingsController {
  constructor(private readonly settings: SettingsService) {}

  @Get('settings')
  @Tagged(SETTINGS_VERSION)
  @Returns("Read the hotel's details", HotelSettings)
  read(): Promise<HotelSettings> {
    return this.settings.read();
  }

  @Patch('settings')
  @Tagged(SETTINGS_VERSION)
  @Returns("Edit the hotel's details", HotelSettings)
  update(
    @Caller() actor: HotelActor,
    @Body() body: HotelSettingsUpdate,
    @IfMatch(SETTINGS_VERSION) precondition: Precondition<HotelSettings>,
  ): Promise<HotelSettings> {
    return this.settings.update(actor, body, precondition);
  }

  @Get('access-config')
  @Tagged(ACCESS_CONFIG_VERSION)
  @Returns('Read the rules for registration and logins', AccessConfig)
  readAccessConfig(): Promise<AccessConfig> {
    return this.settings.readAccessConfig();
  }

  @Patch('access-config')
  @Tagged(ACCESS_CONFIG_VERSION)
  @Returns('Change the rules for registration and logins', AccessConfig)
  updateAccessConfig(
    @Caller() actor: HotelActor,
    @Body() body: AccessConfigUpdate,
    @IfMatch(ACCESS_CONFIG_VERSION) precondition: Precondition<AccessConfig>,
  ): Promise<AccessConfig> {
    return this.settings.updateAccessConfig(actor, body, precondition);
  }
}
