import type { LoginMethod, Session } from '../../generated/prisma/client.js';

/** As much of a login as each request needs. Its times are kept as numbers, which take a sixth of a Date's memory. */
export class CachedSession {
  readonly id: number;
  readonly userId: number;
  readonly hotelId: number | null;
  readonly terminalId: number | null;
  readonly atTerminalId: number | null;
  readonly parentId: number | null;
  readonly method: LoginMethod;
  readonly everyHotel: boolean;
  readonly hotelIds: number[];
  readonly platformPower: boolean;
  readonly mayAdminister: boolean;
  readonly factorAtProvider: boolean;
  readonly showedPasskey: boolean;
  readonly generation: number;
  readonly firstGeneration: number;
  readonly rotatedAt: Date[];
  readonly endedAt: Date | null;
  private readonly created: number;
  private readonly expires: number;
  private lastSeen: number;

  constructor(row: Session) {
    this.id = row.id;
    this.userId = row.userId;
    this.hotelId = row.hotelId;
    this.terminalId = row.terminalId;
    this.atTerminalId = row.atTerminalId;
    this.parentId = row.parentId;
    this.method = row.method;
    this.everyHotel = row.everyHotel;
    this.hotelIds = row.hotelIds;
    this.platformPower = row.platformPower;
    this.mayAdminister = row.mayAdminister;
    this.factorAtProvider = row.factorAtProvider;
    this.showedPasskey = row.showedPasskey;
    this.generation = row.generation;
    this.firstGeneration = row.firstGeneration;
    this.rotatedAt = row.rotatedAt;
    this.endedAt = row.endedAt;
    this.created = row.createdAt.getTime();
    this.expires = row.expiresAt.getTime();
    this.lastSeen = row.lastSeenAt.getTime();
  }

  get createdAt(): Date {
    return new Date(this.created);
  }

  get expiresAt(): Date {
    return new Date(this.expires);
  }

  get lastSeenAt(): Date {
    return new Date(this.lastSeen);
  }

  set lastSeenAt(time: Date) {
    this.lastSeen = time.getTime();
  }
}
