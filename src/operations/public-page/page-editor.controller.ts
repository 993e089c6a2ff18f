import { Body, Controller, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { RequireNav, RequirePermissions } from '../../access/routes/route-policy.js';
import { IfMatch, type Precondition, Tagged } from '../../infra/http/entity-tag.js';
import { Returns } from '../../infra/http/responses.js';
import { DRAFT_VERSION, PageDraft, PageDraftUpdate } from './public-page.dto.js';
import { PublicPageService } from './public-page.service.js';

@ApiTags('Public page')
@Controller('hotels/:hotel/page')
@RequireNav('admin_settings')
export class PageEditorController {
  constructor(private readonly page: PublicPageService) {}

  @Get()
  @RequirePermissions('page.manage')
  @Tagged(DRAFT_VERSION)
  @Returns('Read the draft of the public page', PageDraft)
  read(): Promise<PageDraft> {
    return this.page.readDraft();
  }

  @Patch()
  @RequirePermissions('page.manage')
  @Tagged(DRAFT_VERSION)
  @Returns('Edit the draft', PageDraft)
  update(
    @Caller() actor: HotelActor,
    @Body() body: PageDraftUpdate,
    @IfMatch(DRAFT_VERSION) precondition: Precondition<PageDraft>,
  ): Promise<PageDraft> {
    return this.page.updateDraft(actor, body, precondition);
  }

  @Post('publish')
  @RequirePermissions('page.manage')
  @Tagged(DRAFT_VERSION)
  @Returns('Publish the draft', PageDraft)
  publish(
    @Caller() actor: HotelActor,
    @IfMatch(DRAFT_VERSION) precondition: Precondition<PageDraft>,
  ): Promise<PageDraft> {
    return this.page.publish(actor, precondition);
  }

  @Post('unpublish')
  @RequirePermissions('page.manage')
  @Returns('Take the page down, keeping its draft', PageDraft)
  unpublish(@Caller() actor: HotelActor): Promise<PageDraft> {
    return this.page.unpublish(actor);
  }
}
