import { Injectable } from '@nestjs/common';
import type { RegistrationCode } from '../../../generated/prisma/client.js';
import { DataKeys } from '../../../infra/crypto/data-keys.js';
import { codeKey, type CodeSecret } from './code-format.js';

const LOOKUP = 'registration-code';
const SEAL = 'registration-card';

/** Keeps codes so that a copy of the database alone gives none away. */
@Injectable()
export class CodeVault {
  constructor(private readonly keys: DataKeys) {}

  close(secret: CodeSecret): Pick<RegistrationCode, 'codeHash' | 'sealedSecret'> {
    return {
      codeHash: this.keys.hash(LOOKUP, codeKey(secret.code)),
      sealedSecret: this.keys.seal(SEAL, JSON.stringify(secret)),
    };
  }

  /** Null once the key that sealed it has been dropped, which also ends the code. */
  open({ sealedSecret }: RegistrationCode): CodeSecret | null {
    try {
      return JSON.parse(this.keys.unseal(SEAL, sealedSecret)) as CodeSecret;
    } catch {
      return null;
    }
  }

  hashesOf(typed: string): string[] {
    return this.keys.hashesUnderEveryKey(LOOKUP, codeKey(typed));
  }
}
