import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { OperatorError } from '../../infra/config/operator-error.js';
import type { SecretTexts } from '../../infra/config/secrets.js';
import { messageOf } from '../../infra/config/system-error.js';
import type { MigrationId } from '../../infra/database/migration-files.js';
import type { Sequence, Table } from './tables.js';

// A backup is one gzip stream: the signature line, then sections. The first section is the manifest as JSON, and each
// table follows in COPY's text format. A section is a run of frames, each a 32-bit length and that many bytes, and ends
// with an empty frame.

const FORMAT_VERSION = 1;
const signature = (version: number): string => `keyrack-backup ${String(version).padStart(4, '0')}\n`;

export interface Manifest {
  takenAt: string;
  migrations: MigrationId[];
  tables: Table[];
  sequences: Sequence[];
  /** One for each data key, so that a restore can tell whether it has the same ones. */
  keyFingerprints: string[];
  /** Only those that Keyrack generated. */
  secrets: SecretTexts;
}

export type Section = AsyncIterable<Buffer> | Iterable<Buffer>;

/** The bytes of a backup. Each table is asked for only when its turn comes. */
export function packArchive(manifest: Manifest, readTable: (table: Table) => Section): Readable {
  async function* content(): AsyncGenerator<Buffer> {
    yield Buffer.from(signature(FORMAT_VERSION));
    yield* frames([Buffer.from(JSON.stringify(manifest))]);
    for (const table of manifest.tables) yield* frames(readTable(table));
  }
  return pipeline(Readable.from(content()), createGzip(), () => undefined);
}

async function* frames(section: Section): AsyncGenerator<Buffer> {
  for await (const chunk of section) {
    if (chunk.length === 0) continue;
    const length = Buffer.alloc(4);
    length.writeUInt32BE(chunk.length);
    yield Buffer.concat([length, chunk]);
  }
  yield Buffer.alloc(4);
}

/** Reads a backup to its end, where gzip checks it, and hands each table to `takeTable`. Without that it only verifies. */
export async function readArchive(
  path: string,
  takeTable: (table: Table, rows: AsyncIterable<Buffer>) => Promise<void> = (_, rows) => discard(rows),
): Promise<Manifest> {
  const reader = new ArchiveReader(path);
  try {
    await reader.checkSignature();
    const manifest = await reader.manifest();
    for (const table of manifest.tables) await takeTable(table, reader.section());
    await reader.checkEnd();
    return manifest;
  } finally {
    reader.close();
  }
}

async function discard(rows: AsyncIterable<Buffer>): Promise<void> {
  for await (const chunk of rows) void chunk;
}

class ArchiveReader {
  private readonly stream: Readable;
  private readonly chunks: AsyncIterator<Buffer>;
  private unread: Buffer = Buffer.alloc(0);

  constructor(private readonly path: string) {
    this.stream = pipeline(createReadStream(path), createGunzip(), () => undefined);
    this.chunks = this.stream[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  }

  async checkSignature(): Promise<void> {
    const line = (await this.take(signature(FORMAT_VERSION).length)).toString();
    const version = /^keyrack-backup (\d+)\n$/.exec(line)?.[1];
    if (!version) throw this.damaged();
    if (Number(version) > FORMAT_VERSION) {
      throw new OperatorError(`${this.path} is in a newer backup format than this release reads: upgrade Keyrack.`);
    }
  }

  async manifest(): Promise<Manifest> {
    const parts: Buffer[] = [];
    for await (const part of this.section()) parts.push(part);
    try {
      const manifest = JSON.parse(Buffer.concat(parts).toString()) as Manifest;
      return { ...manifest, tables: [...manifest.tables] };
    } catch {
      throw this.damaged();
    }
  }

  async *section(): AsyncGenerator<Buffer> {
    for (;;) {
      const length = (await this.take(4)).readUInt32BE();
      if (length === 0) return;
      yield* this.pieces(length);
    }
  }

  async checkEnd(): Promise<void> {
    if (await this.hasMore()) throw this.damaged();
  }

  close(): void {
    this.stream.destroy();
  }

  private async take(length: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    for await (const part of this.pieces(length)) parts.push(part);
    return Buffer.concat(parts);
  }

  private async *pieces(length: number): AsyncGenerator<Buffer> {
    for (let left = length; left > 0;) {
      if (!(await this.hasMore())) throw this.damaged();
      const piece = this.unread.subarray(0, left);
      this.unread = this.unread.subarray(piece.length);
      left -= piece.length;
      yield piece;
    }
  }

  private async hasMore(): Promise<boolean> {
    if (this.unread.length > 0) return true;
    const next = await this.chunks.next().catch((error: NodeJS.ErrnoException) => {
      throw error.syscall ? new OperatorError(`Cannot read ${this.path}: ${messageOf(error)}.`) : this.damaged();
    });
    if (!next.done) this.unread = next.value;
    return !next.done;
  }

  private damaged(): OperatorError {
    return new OperatorError(`${this.path} is damaged, cut short or not a Keyrack backup, so nothing was restored.`);
  }
}
