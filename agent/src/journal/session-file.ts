import { constants, type FileHandle, open, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import {
  type Cursor,
  cursorAfter,
  cursorSchema,
  encodeJournalEntry,
  FIRST_CURSOR,
  JOURNAL_EXTENSION,
} from '@pitwall/models/journal/journal-format';
import { parseBody, parseJson } from '@pitwall/models/wire/record-codec';
import { recordBodies, type SessionRecord } from '@pitwall/models/wire/records';
import * as z from 'zod';
import { syncFolder } from '../memory/saved-file.ts';

const destinationSchema = z.enum(['server', 'mongodb']);
export type Destination = z.infer<typeof destinationSchema>;

/** Kept beside the file. It is never synced: without it the file is scanned and sent again, which is harmless. */
const progressSchema = z.object({
  version: z.literal(1),
  header: recordBodies.header,
  /** All before this is on disk. */
  written: cursorSchema,
  end: recordBodies.end.extend({ seq: cursorSchema.shape.seq }).optional(),
  delivered: z.partialRecord(destinationSchema, cursorSchema),
});
export type Progress = z.infer<typeof progressSchema>;

function progressPath(path: string): string {
  return `${path.slice(0, -JOURNAL_EXTENSION.length)}.json`;
}

export function readProgress(path: string): Promise<Progress | undefined> {
  return readFile(progressPath(path))
    .then((bytes) => parseJson(progressSchema, bytes, 'Progress'))
    .catch(() => undefined);
}

/** One session in the journal, with how far it is written and how far each destination has it. */
export class SessionFile {
  readonly id: string;
  readonly path: string;
  readonly progress: Progress;
  /** Whether `progress` differs from what is saved. */
  isChanged = false;
  #handle: FileHandle | undefined;

  constructor(id: string, path: string, progress: Progress) {
    this.id = id;
    this.path = path;
    this.progress = progress;
  }

  cursor(destination: Destination): Cursor {
    return this.progress.delivered[destination] ?? FIRST_CURSOR;
  }

  advance(destination: Destination, cursor: Cursor): void {
    this.progress.delivered[destination] = cursor;
    this.isChanged = true;
  }

  isDelivered(destination: Destination): boolean {
    return this.progress.end !== undefined && this.cursor(destination).seq >= this.progress.written.seq;
  }

  /** Resolves once the records are durable. After a failure the same call writes over whatever it left. */
  async write(records: readonly SessionRecord[], head?: Buffer): Promise<void> {
    const { progress } = this;
    const start = progress.written.offset;
    const parts = start === 0 && head ? [head] : [];
    let cursor = { ...progress.written, offset: start + (parts[0]?.length ?? 0) };
    for (const record of records) {
      const entry = encodeJournalEntry(record);
      parts.push(entry);
      cursor = cursorAfter(cursor, record, cursor.offset + entry.length);
    }

    const bytes = Buffer.concat(parts);
    this.#handle ??= await open(this.path, constants.O_WRONLY | constants.O_CREAT);
    for (let done = 0; done < bytes.length; ) {
      done += (await this.#handle.write(bytes, done, bytes.length - done, start + done)).bytesWritten;
    }
    await this.#handle.datasync();
    if (start === 0) await syncFolder(dirname(this.path));

    const end = records.find(({ kind }) => kind === 'end');
    if (end || progress.end) await this.close();
    if (end) progress.end = { ...parseBody('end', end.body), seq: end.seq };
    progress.written = cursor;
    this.isChanged = true;
  }

  async saveProgress(): Promise<void> {
    const path = progressPath(this.path);
    this.isChanged = false;
    try {
      await writeFile(`${path}.new`, JSON.stringify(this.progress));
      await rename(`${path}.new`, path);
    } catch {
      this.isChanged = true;
    }
  }

  async close(): Promise<void> {
    const handle = this.#handle;
    this.#handle = undefined;
    await handle?.close();
  }

  async remove(): Promise<void> {
    await rm(this.path, { force: true });
    await rm(progressPath(this.path), { force: true });
  }
}
