import { Injectable } from '@nestjs/common';
import { Database } from '../../infra/database/database.js';
import { StaffTies } from '../../permissions/staff-changes/staff-ties.js';

/** Someone who comes back is in none of their old conversations, and manages none that they started. */
@Injectable()
export class ChatTies {
  constructor(db: Database, ties: StaffTies) {
    ties.register(async (staffIds) => {
      await db.client.participant.deleteMany({ where: { staffId: { in: staffIds } } });
      await db.client.conversation.updateMany({ where: { creatorId: { in: staffIds } }, data: { creatorId: null } });
    });
  }
}
