import { Controller, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Public } from '../../access/routes/route-policy.js';
import { Returns } from '../../infra/http/responses.js';
import { PublishedPage } from './public-page.dto.js';
import { PublicPageService } from './public-page.service.js';

@ApiTags('Public page')
@Controller('public/:hotel/page')
export class PublicPageController {
  constructor(private readonly page: PublicPageService) {}

  @Get()
  @Public()
  @Returns("Read a hotel's published page", PublishedPage)
  read(@Param('hotel') slug: string): Promise<PublishedPage> {
    return this.page.readPublished(slug);
  }
}
