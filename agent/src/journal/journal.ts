import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { appendFile, mkdir, readdir, readFile, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type Cursor,
  FIRST_CURSOR,
  isNewerJournal,
  JOURNAL_EXTENSION,
  MAX_HEAD_BYTES,
} from '@pitwall/models/journal/journal-format';
import { messageOf } from '@pitwall/models/user-error';
import type { Health } from '@pitwall/models/wire/messages';
import { jsonContent, type RecordContent } from '@pitwall/models/wire/record-codec';
import type { RecordBody } from '@pitwall/models/wire/records';
import type { Log } from '../log.ts';
import { recover } from './recover.ts';
import { type Destination, SessionFile } from './session-file.ts';
import { readChunk, SessionReader } from './session-reader.ts';
import { SetAside } from './set-aside.ts';
import { WriteQueue } from './write-queue.ts';

const FILE_NAME = /^(\d{8})-([0-9a-f-]{36})\.pwj$/;
/** How much a stalled card may keep waiting in memory: four minutes of two full buses. */
const MAX_WAITING_BYTES = 16 << 20;
/** A replay pauses at this much. */
const BUSY_BYTES = 1 << 20;

export interface JournalOptions {
  folder: string;
  vehicle: string;
  budget: number;
  reserve: number;
  /** Those that must have a session before it may be evicted. */
  destinations(): Destination[];
  log: Log;
}

/** A session of this run. After its end, only a gap or a correction of its clock may be appended. */
export interface OpenSession {
  file: SessionFile;
  append(content: RecordContent): void;
}

/** Every session on the car's disk, oldest first. It emits `commit` when records have become durable. */
export class Journal extends EventEmitter<{ commit: [] }> {
  readonly sessions: SessionFile[] = [];
  readonly aside: SetAside;
  diskFree: number | undefined;
  /** The header of the last session, if the agent died while it was recording. */
  interrupted: RecordBody<'header'> | undefined;
  readonly #options: JournalOptions;
  readonly #queue: WriteQueue;
  /** Of every session that this car has recorded, evicted or not. */
  readonly #names = new Set<string>();
  readonly #evictedNames: string;
  #count = 0;
  #tending: Promise<void> | undefined;

  constructor(options: JournalOptions) {
    super();
    this.#options = options;
    this.aside = new SetAside(options.folder, options.log);
    this.#queue = new WriteQueue(options.vehicle, () => this.emit('commit'));
    this.#evictedNames = join(options.folder, 'evicted.txt');
  }

  async open(): Promise<void> {
    const { folder, log } = this.#options;
    await mkdir(folder, { recursive: true });
    await this.aside.refresh();
    for (const name of (await readFile(this.#evictedNames, 'utf8').catch(() => '')).split('\n')) this.#names.add(name);
    for (const name of (await readdir(folder)).sort()) {
      const [, count, id] = FILE_NAME.exec(name) ?? [];
      if (!id) continue;
      this.#count = Number(count);
      const path = join(folder, name);
      await this.#takeUp(id, path).catch((error) => log('error', `${path} is left as it is: ${messageOf(error)}`));
    }
    await this.tend();
  }

  hasName(name: string): boolean {
    return this.#names.has(name);
  }

  begin(header: RecordBody<'header'>): OpenSession {
    const session = randomUUID();
    const path = join(this.#options.folder, `${`${++this.#count}`.padStart(8, '0')}-${session}${JOURNAL_EXTENSION}`);
    const file = new SessionFile(session, path, { version: 1, header, written: FIRST_CURSOR, delivered: {} });
    this.sessions.push(file);
    this.#names.add(header.name);
    let seq = 0;
    const append = (content: RecordContent): void => {
      const isEvicted = file.progress.end && !this.sessions.includes(file);
      if (!isEvicted) this.#queue.add(file, { session, seq: seq++, ...content });
    };
    append(jsonContent('header', header));
    return { file, append };
  }

  reader(file: SessionFile, from: Cursor): SessionReader {
    return new SessionReader(file, from, () => this.aside.keepDamaged(file.path));
  }

  /** Why batches cannot be kept just now. The few small records that frame a session are always taken. */
  get obstacle(): string | undefined {
    if (this.#queue.failure) return `The car's disk cannot be written (${this.#queue.failure})`;
    if (this.#isOnReserve) return "The car's disk is full";
    return this.#queue.bytes > MAX_WAITING_BYTES ? "The car's disk is too slow" : undefined;
  }

  get isBusy(): boolean {
    return this.#queue.bytes > BUSY_BYTES;
  }

  /** All that was appended is durable. */
  get isSynced(): boolean {
    return this.#queue.isEmpty;
  }

  backlog(destination: Destination): Health['backlog'] {
    const backlog = { records: 0, bytes: 0 };
    for (const file of this.sessions) {
      const { seq, offset } = file.cursor(destination);
      const { written } = file.progress;
      if (seq >= written.seq) continue;
      backlog.records += written.seq - seq;
      backlog.bytes += written.offset - offset;
    }
    return backlog;
  }

  faults(): Health['faults'] {
    const { obstacle, aside } = this;
    const faults: Health['faults'] = [];
    if (obstacle) faults.push({ level: 'critical', text: `${obstacle}, so nothing can be recorded` });
    if (this.#size > this.#options.budget) {
      faults.push({
        level: 'warning',
        text: 'The journal is past its budget with sessions that are not yet delivered',
      });
    }
    if (aside.count > 0) {
      faults.push({ level: 'warning', text: `Damaged or refused data is set aside in ${aside.folder}` });
    }
    return faults;
  }

  /** Saves progress, looks at the disk and evicts. Call it every second or so. */
  tend(): Promise<void> {
    this.#tending ??= this.#tend()
      .catch((error) => this.#options.log('warning', `The journal cannot be tidied: ${messageOf(error)}`))
      .finally(() => {
        this.#tending = undefined;
      });
    return this.#tending;
  }

  async close(): Promise<void> {
    await this.#queue.close();
    await this.#tending;
    await this.tend();
    for (const file of this.sessions) await file.close();
  }

  get #size(): number {
    return this.sessions.reduce((sum, file) => sum + file.progress.written.offset, 0);
  }

  get #isOnReserve(): boolean {
    return this.diskFree !== undefined && this.diskFree < this.#options.reserve;
  }

  async #takeUp(id: string, path: string): Promise<void> {
    if (isNewerJournal(await readChunk(path, 0, MAX_HEAD_BYTES))) throw new Error('it needs a newer Pitwall');
    const recovered = await recover(id, path, this.aside);
    if (!recovered) return;
    const { file, closing } = recovered;
    const { header, end } = file.progress;
    this.sessions.push(file);
    this.#names.add(header.name);
    this.interrupted = !end || end.reason === 'interrupted' ? header : undefined;
    if (!end) this.#options.log('warning', `Session ${header.name} was interrupted, and is now closed`);
    for (const record of closing) this.#queue.add(file, record);
  }

  async #tend(): Promise<void> {
    const { budget, destinations, log } = this.#options;
    for (const file of this.sessions.filter(({ isChanged }) => isChanged)) await file.saveProgress();
    if (this.aside.count > 0) await this.aside.refresh();
    await this.#measureDisk();
    const wanted = destinations();
    // With no destination, the journal is the only copy there is.
    while (wanted.length > 0 && (this.#size > budget || this.#isOnReserve)) {
      const index = this.sessions.findIndex(
        (file) => wanted.every((destination) => file.isDelivered(destination)) && !this.#queue.holds(file),
      );
      if (index < 0) return;
      const [file] = this.sessions.splice(index, 1);
      await file.remove();
      await appendFile(this.#evictedNames, `${file.progress.header.name}\n`);
      log('debug', `Evicted session ${file.progress.header.name}`);
      await this.#measureDisk();
    }
  }

  async #measureDisk(): Promise<void> {
    const { bavail, bsize } = await statfs(this.#options.folder);
    this.diskFree = bavail * bsize;
  }
}
