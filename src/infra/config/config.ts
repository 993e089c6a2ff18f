import type { OutboundAllow } from './outbound-allow.js';

export type Environment = Record<string, string | undefined>;

export type LogLevel = 'silent' | 'error' | 'warn' | 'info' | 'debug';

export interface DataKey {
  version: number;
  secret: Buffer;
}

/** Every setting, parsed once. An abstract class, so that it also serves as the injection token. */
export abstract class Config {
  /** Unset means the embedded server. */
  abstract readonly databaseUrl: string | undefined;
  abstract readonly databasePoolSize: number;
  /** How long a statement may run or wait for a lock. */
  abstract readonly databaseTimeoutSeconds: number;
  /** How many people, logins and tokens an instance keeps in memory. Others are loaded again when they call. */
  abstract readonly cachedPeople: number;
  abstract readonly dataDir: string;
  abstract readonly host: string;
  abstract readonly port: number;
  /** With no trailing slash. */
  abstract readonly publicUrl: string;
  abstract readonly baseDomain: string | undefined;
  /** Hosts that serve every hotel: whole names, or their part before the base domain. */
  abstract readonly sharedHosts: string[];
  abstract readonly corsOrigins: string[];
  /** As Fastify takes it: off, a number of hops, or the proxies' addresses. */
  abstract readonly trustProxy: boolean | number | string[];
  abstract readonly adminPassword: string | undefined;
  abstract readonly jwtSecret: string;
  /** Newest first: the first one writes, and all of them read. */
  abstract readonly dataKeys: [DataKey, ...DataKey[]];
  abstract readonly bcryptCost: number;
  abstract readonly catalogFile: string | undefined;
  abstract readonly smtpUrl: string | undefined;
  abstract readonly mailFrom: string;
  abstract readonly outboundAllow: OutboundAllow;
  /** The bearer token that opens /metrics. Unset keeps it closed. */
  abstract readonly metricsToken: string | undefined;
  /** For how many days audit entries are kept. Unset means for ever. */
  abstract readonly auditRetentionDays: number | undefined;
  /** How many days after leaving someone is erased. Unset means never. */
  abstract readonly leaverRetentionDays: number | undefined;
  abstract readonly logLevel: LogLevel;
}
