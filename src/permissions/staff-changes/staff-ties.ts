import { Injectable } from '@nestjs/common';

type Cut = (staffIds: number[]) => Promise<void>;

/**
 * The row of someone who has left or been deleted stays, and is used again if they come back. A module whose own rows give
 * a staff member access, as a place in a conversation does, registers here how to take that away first.
 */
@Injectable()
export class StaffTies {
  private readonly cuts: Cut[] = [];

  register(cut: Cut): void {
    this.cuts.push(cut);
  }

  /** Call it in the hotel's scope. */
  async cut(staffIds: number[]): Promise<void> {
    if (staffIds.length > 0) for (const cut of this.cuts) await cut(staffIds);
  }
}
