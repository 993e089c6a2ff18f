import { type Level, LEVELS } from '../../access/catalog/levels.js';
import { GRANT_KINDS, type GrantKind } from '../../access/facts/facts.js';
import {
  AffectedStaff,
  Changes,
  MissingNavs,
  NavLack,
  PasswordNotice,
  PasswordNotices,
} from '../../access/payload.dto.js';
import { Prop } from '../../infra/http/responses.js';

export class GrantName {
  @Prop({ oneOf: GRANT_KINDS }) kind!: GrantKind;
  @Prop('string', { description: 'A nav or role slug, or a permission code.' }) value!: string;
}

export class SkippedGrant extends GrantName {
  @Prop('string', { description: 'Why it does not come back.' }) reason!: string;
  @Prop('time', { optional: true, description: 'Set where the reason is that it has ended.' }) ended_at?: string;
}

export class UndoResult {
  @Prop('integer') staff_id!: number;
  @Prop('string') username!: string;
  @Prop('boolean', { description: 'False if there was nothing to restore.' }) changed!: boolean;
  @Prop({ oneOf: LEVELS }) access_level!: Level;
  @Prop('boolean') is_active!: boolean;
  @Prop([GrantName]) restored!: GrantName[];
  @Prop([GrantName]) removed!: GrantName[];
  @Prop([SkippedGrant]) skipped!: SkippedGrant[];
  @Prop('integer', { description: "Later changes to this person's access, which are undone with it." })
  later_changes!: number;
  @Prop(Changes) changes!: Changes;
  @Prop([AffectedStaff], { description: 'Everyone whose payload changes.' }) affected!: AffectedStaff[];
  @PasswordNotices() password_notices?: PasswordNotice[];
  @MissingNavs() missing_navs?: NavLack[];
}

export class UndonePerson {
  @Prop('integer') staff_id!: number;
  @Prop('string') username!: string;
  @Prop('string') name!: string;
  @Prop('strings', { description: 'What goes back: `access`, and fields of the staff record.' }) fields!: string[];
  @Prop('boolean') is_active!: boolean;
  @Prop([SkippedGrant]) skipped!: SkippedGrant[];
  @Prop('strings', { description: 'A sentence on each detail that cannot go back.' }) notes!: string[];
  @Prop('integer', { description: 'Later changes to the same things, which are undone with it.' })
  later_changes!: number;
}

export class UndoAllResult {
  @Prop('integer') updated!: number;
  @Prop('integer') unchanged!: number;
  @Prop('integer', { description: 'People deleted or transferred since, who are left alone.' }) gone!: number;
  @Prop([UndonePerson]) people!: UndonePerson[];
  @Prop([AffectedStaff], { description: 'Everyone whose payload changes.' }) affected!: AffectedStaff[];
  @PasswordNotices() password_notices?: PasswordNotice[];
  @MissingNavs() missing_navs?: NavLack[];
}
