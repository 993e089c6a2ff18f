import { Module } from '@nestjs/common';
import { PageEditorController } from './page-editor.controller.js';
import { PublicPageController } from './public-page.controller.js';
import { PublicPageService } from './public-page.service.js';

@Module({ controllers: [PageEditorController, PublicPageController], providers: [PublicPageService] })
export class PublicPageModule {}
