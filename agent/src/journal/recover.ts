import { rm, stat } from 'node:fs/promises';
import { FIRST_CURSOR } from '@pitwall/models/journal/journal-format';
import { JournalScanner, LOST_HEADER } from '@pitwall/models/journal/journal-scanner';
import { jsonContent, parseBody } from '@pitwall/models/wire/record-codec';
import type { SessionRecord } from '@pitwall/models/wire/records';
import { type Progress, readProgress, SessionFile } from './session-file.ts';
import { CHUNK_BYTES, readChunk } from './session-reader.ts';
import type { SetAside } from './set-aside.ts';

export interface Recovered {
  file: SessionFile;
  /** The records that close it, if the agent died while it was recording. */
  closing: SessionRecord[];
}

/** Takes up a file from an earlier run, and scans only what its saved progress does not cover. */
export async function recover(id: string, path: string, aside: SetAside): Promise<Recovered | undefined> {
  const saved = await readProgress(path);
  const progress: Progress = saved ?? { version: 1, header: LOST_HEADER, written: FIRST_CURSOR, delivered: {} };
  const file = new SessionFile(id, path, progress);
  const { size } = await stat(path);
  // A gap or a correction of the clock may follow the end.
  if (progress.end && size <= progress.written.offset) return { file, closing: [] };

  const scanner = new JournalScanner(id, progress.written, progress.header);
  for (let position = progress.written.offset; position < size; position += CHUNK_BYTES) {
    const chunk = await readChunk(path, position, Math.min(CHUNK_BYTES, size - position));
    for (const { record, standIn } of scanner.push(chunk, position + CHUNK_BYTES >= size)) {
      if (standIn) await aside.keepDamaged(path);
      if (record.kind === 'header') progress.header = parseBody('header', record.body);
      if (record.kind === 'end') progress.end = { ...parseBody('end', record.body), seq: record.seq };
    }
  }
  const { seq, offset, time } = scanner.cursor;
  if (seq === 0) {
    await (size === 0 ? rm(path) : aside.moveUnreadable(path));
    return undefined;
  }

  // A torn write is left where it is, and the closing records go after it.
  progress.written = { seq, offset: Math.max(offset, size), time };
  file.isChanged = true;
  if (progress.end) return { file, closing: [] };
  const torn = jsonContent('gap', { from: time, to: time, reason: 'The flush in progress was cut short' });
  const contents = [...(size > offset ? [torn] : []), jsonContent('end', { time, reason: 'interrupted' })];
  return { file, closing: contents.map((content, index) => ({ session: id, seq: seq + index, ...content })) };
}
