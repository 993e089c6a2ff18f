import { Body, Controller, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { RequireNav, RequirePermissions } from '../../access/routes/route-policy.js';
import { Returns } from '../../infra/http/responses.js';
import { PageDraft, PageDraftUpdate } from './public-page.dto.js';
import { PublicPageService } from './public-page.service.js';

@ApiTags('Public page')
@Controller('hotels/:hotel/page')
@RequireNav('admin_settings')
export class PageEditorController {
  constructor(private readonly page: PublicPageService) {}

  @Get()
  @RequirePermissions('page.manage')
  @Returns('Read the draft of the public page', PageDraft)
  read(): Promise<PageDraft> {
    return this.page.readDraft();
  }

  @Patch()
  @RequirePermissions('page.manage')
  @Returns('Edit the draft', PageDraft)
  update(@Caller() actor: HotelActor, @Body() body: PageDraftUpdate): Promise<PageDraft> {
    return this.page.updateDraft(actor, body);
  }

  @Post('publish')
  @RequirePermissions('page.manage')
  @Returns('Publish the draft', PageDraft)
  publish(@Caller() actor: HotelActor): Promise<PageDraft> {
    return this.page.publish(actor);
  }

  @Post('unpublish')
  @RequirePermissions('page.manage')
  @Returns('Take the page down, keeping its draft', PageDraft)
  unpublish(@Caller() actor: HotelActor): Promise<PageDraft> {
    return this.page.unpublish(actor);
  }
}
