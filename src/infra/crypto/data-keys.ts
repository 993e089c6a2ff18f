import { createCipheriv, createDecipheriv, createHmac, hash, hkdfSync, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Config } from '../config/config.js';

const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Keyed hashes and encryption for what is stored. Each purpose has a key of its own, derived from a data key. */
@Injectable()
export class DataKeys {
  private readonly derived = new Map<string, Buffer>();

  constructor(private readonly config: Config) {}

  get currentVersion(): number {
    return this.config.dataKeys[0].version;
  }

  has(version: number): boolean {
    return this.config.dataKeys.some((key) => key.version === version);
  }

  hash(purpose: string, text: string, version = this.currentVersion): string {
    return createHmac('sha256', this.keyFor(purpose, version)).update(text).digest('hex');
  }

  /** To look up a hash that may have been made before a rotation. */
  hashesUnderEveryKey(purpose: string, text: string): string[] {
    return this.config.dataKeys.map(({ version }) => this.hash(purpose, text, version));
  }

  seal(purpose: string, text: string): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.keyFor(purpose, this.currentVersion), iv);
    const encrypted = Buffer.concat([cipher.update(text, 'utf8'), cipher.final()]);
    return `${this.currentVersion}:${Buffer.concat([iv, cipher.getAuthTag(), encrypted]).toString('base64url')}`;
  }

  /** Whether the key of its version is set. */
  canUnseal(sealed: string): boolean {
    return this.has(Number(sealed.split(':')[0]));
  }

  unseal(purpose: string, sealed: string): string {
    const [version, encoded = ''] = sealed.split(':');
    const bytes = Buffer.from(encoded, 'base64url');
    const decipher = createDecipheriv(
      'aes-256-gcm',
      this.keyFor(purpose, Number(version)),
      bytes.subarray(0, IV_BYTES),
    );
    decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString('utf8');
  }

  /** Under the current key, so that a secret in use follows a rotation. Unchanged if it already is. */
  reseal(purpose: string, sealed: string): string {
    return sealed.startsWith(`${this.currentVersion}:`) ? sealed : this.seal(purpose, this.unseal(purpose, sealed));
  }

  private keyFor(purpose: string, version: number): Buffer {
    const name = `${version}:${purpose}`;
    const known = this.derived.get(name);
    if (known) return known;
    const source = this.config.dataKeys.find((key) => key.version === version);
    if (!source) throw new Error(`KEYRACK_DATA_KEYS has no key of version ${version}.`);
    const key = Buffer.from(hkdfSync('sha256', source.secret, 'keyrack', purpose, 32));
    this.derived.set(name, key);
    return key;
  }
}

export function randomToken(): string {
  return randomBytes(32).toString('base64url');
}

/** A random token cannot be guessed from its plain hash, so it needs no key and survives their rotation. */
export function hashToken(token: string): string {
  return hash('sha256', token);
}
