import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../access/actor.js';
import type { ImportProgress, Stage } from './staff-files.dto.js';

export type Report = (stage: Stage, done?: number, total?: number) => void;

const keyOf = ({ userId, access }: HotelActor): string => `${userId} ${access.hotel.id}`;

/** How far each running import is. It is kept in memory, since an open transaction could show it to nobody. */
@Injectable()
export class ImportProgressService {
  private readonly running = new Map<string, ImportProgress>();

  of(actor: HotelActor): ImportProgress {
    return this.running.get(keyOf(actor)) ?? { stage: null, done: 0, total: 0 };
  }

  async track<T>(actor: HotelActor, work: (report: Report) => Promise<T>): Promise<T> {
    try {
      return await work((stage, done = 0, total = 0) => this.running.set(keyOf(actor), { stage, done, total }));
    } finally {
      this.running.delete(keyOf(actor));
    }
  }
}
