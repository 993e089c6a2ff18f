import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { OrPermission, RequirePermissions } from '../../access/routes/route-policy.js';
import { DryRun, IdParam } from '../../infra/http/params.js';
import { Returns } from '../../infra/http/responses.js';
import { UndoAllService } from './undo-all.service.js';
import { UndoAllResult, UndoResult } from './undo.dto.js';
import { UndoService } from './undo.service.js';

@ApiTags('Access')
@Controller('hotels/:hotel/audit')
export class UndoController {
  constructor(
    private readonly undoing: UndoService,
    private readonly undoingAll: UndoAllService,
  ) {}

  @Post(':id/undo')
  @RequirePermissions('permission.manage')
  @Returns("Restore a person's access to what it was before an audited change", UndoResult)
  undo(@Caller() actor: HotelActor, @IdParam() id: number, @DryRun() dryRun: boolean): Promise<UndoResult> {
    return this.undoing.undo(actor, id, dryRun);
  }

  @Post(':id/undo-all')
  @RequirePermissions('staff.update')
  @OrPermission('permission.manage')
  @Returns('Undo the whole bulk change or import that an audit entry is part of', UndoAllResult)
  undoAll(@Caller() actor: HotelActor, @IdParam() id: number, @DryRun() dryRun: boolean): Promise<UndoAllResult> {
    return this.undoingAll.undo(actor, id, dryRun);
  }
}
