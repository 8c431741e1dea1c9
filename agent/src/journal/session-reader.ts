import { open } from 'node:fs/promises';
import type { Cursor } from '@pitwall/models/journal/journal-format';
import { type JournalEntry, JournalScanner } from '@pitwall/models/journal/journal-scanner';
import { jsonContent } from '@pitwall/models/wire/record-codec';
import { recordBodies } from '@pitwall/models/wire/records';
import type { SessionFile } from './session-file.ts';

export const CHUNK_BYTES = 65_536;

/** What is past the end of the file, or on a sector that has failed, reads as zeros: damage like any other. */
export async function readChunk(path: string, position: number, length: number): Promise<Buffer> {
  const bytes = Buffer.alloc(length);
  try {
    const file = await open(path, 'r');
    await file.read(bytes, 0, length, position).finally(() => file.close());
  } catch (error) {
    if (!['EIO', 'ENOENT'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
  return bytes;
}

/** Follows one session's durable records, a chunk at a time, while the session grows. */
export class SessionReader {
  readonly file: SessionFile;
  readonly #scanner: JournalScanner;
  readonly #onDamage: () => Promise<void>;
  #position: number;

  constructor(file: SessionFile, from: Cursor, onDamage: () => Promise<void>) {
    this.file = file;
    this.#scanner = new JournalScanner(file.id, from, file.progress.header);
    this.#onDamage = onDamage;
    this.#position = from.offset;
  }

  get hasMore(): boolean {
    return this.#scanner.cursor.seq < this.file.progress.written.seq;
  }

  get isFinished(): boolean {
    return this.file.progress.end !== undefined && !this.hasMore;
  }

  /** It may give nothing though there is more, inside a long record. */
  async read(): Promise<JournalEntry[]> {
    const { written, end } = this.file.progress;
    const length = Math.max(0, Math.min(CHUNK_BYTES, written.offset - this.#position));
    const chunk = await readChunk(this.file.path, this.#position, length);
    this.#position += length;
    const isLast = this.#position >= written.offset;
    const found = this.#scanner.push(chunk, isLast);
    const entries =
      isLast && this.#scanner.cursor.seq < written.seq ? found.concat(this.#scanner.fillTo(written)) : found;
    const standIns = entries.filter(({ standIn }) => standIn);
    const lostEnd = standIns.find(({ record }) => record.seq === end?.seq);
    if (end && lostEnd) Object.assign(lostEnd.record, jsonContent('end', recordBodies.end.parse(end)));
    if (standIns.length > 0) await this.#onDamage();
    return entries;
  }
}
