import { Module } from '@nestjs/common';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { ExplainController } from './explain/explain.controller.js';
import { ExplainService } from './explain/explain.service.js';
import { WhoCanService } from './explain/who-can.service.js';
import { ReportService } from './review/report.service.js';
import { ReviewRowsService } from './review/review-rows.service.js';
import { ReviewsController } from './review/reviews.controller.js';
import { ReviewsService } from './review/reviews.service.js';
import { UndoController } from './undo/undo.controller.js';
import { UndoService } from './undo/undo.service.js';

@Module({
  imports: [PermissionsModule],
  controllers: [ExplainController, ReviewsController, UndoController],
  providers: [ExplainService, ReportService, ReviewRowsService, ReviewsService, UndoService, WhoCanService],
  exports: [WhoCanService],
})
export class InsightModule {}
