import { EventEmitter } from 'node:events';
import { type Cursor, spanOf } from '@pitwall/models/journal/journal-format';
import { messageOf } from '@pitwall/models/user-error';
import type { Acknowledgement } from '@pitwall/models/wire/messages';
import { encodeRecord, jsonContent } from '@pitwall/models/wire/record-codec';
import type { SessionRecord } from '@pitwall/models/wire/records';
import type { Journal } from '../journal/journal.ts';
import type { SessionFile } from '../journal/session-file.ts';
import type { SessionReader } from '../journal/session-reader.ts';
import type { Log } from '../log.ts';

/** Well under the 1,000 messages past which Mosquitto drops silently. */
const MAX_RECORDS = 256;
const MAX_BYTES = 1 << 20;
export const RESEND_MS = 2000;

interface Parcel {
  file: SessionFile;
  record: SessionRecord;
  after: Cursor;
  state: 'due' | 'sent' | 'done';
  sentAt: number;
  /** Its record is the gap that stands for a refused one. */
  isStandIn: boolean;
}

/**
 * Carries the journal to the server, oldest first, until the server says that it has each record. It holds one
 * window of them, however long the backlog. It emits `due` when it has something to send. Times are milliseconds.
 */
export class Delivery extends EventEmitter<{ due: [] }> {
  /** The sessions of which the server refused a record. */
  readonly refused = new Set<string>();
  readonly #journal: Journal;
  readonly #log: Log;
  #window: Parcel[] = [];
  /** Of the sessions that are under way. */
  readonly #readers = new Map<SessionFile, SessionReader>();
  #isReading = false;
  /** When the latest of the confirmed records was sent. */
  #confirmedUpTo = Number.NEGATIVE_INFINITY;
  #quietSince = 0;

  constructor(journal: Journal, log: Log) {
    super();
    this.#journal = journal;
    this.#log = log;
    journal.on('commit', () => this.#refill());
  }

  /** The next record to send, if any. */
  take(now: number): Uint8Array | undefined {
    const index = this.#window.findIndex(({ state }) => state === 'due');
    // One chunk of the journal can hold more small records than may be out at once.
    if (index < 0 || index >= MAX_RECORDS) return undefined;
    const parcel = this.#window[index];
    parcel.state = 'sent';
    parcel.sentAt = now;
    return encodeRecord(parcel.record);
  }

  acknowledge({ session, seqs, result, reason }: Acknowledgement, now: number): void {
    if (result === 'retry') {
      this.#log('debug', `The server cannot store records yet: ${reason}`);
      return;
    }
    const named = new Set(seqs);
    for (const parcel of this.#window) {
      if (parcel.file.id !== session || parcel.state === 'done') continue;
      if (result !== 'deleted' && !named.has(parcel.record.seq)) continue;
      if (result === 'refused' && parcel.state !== 'sent') continue;
      this.#quietSince = now;
      this.#confirmedUpTo = Math.max(this.#confirmedUpTo, parcel.sentAt);
      if (result === 'refused' && !parcel.isStandIn) this.#replace(parcel, reason ?? 'no reason was given');
      else parcel.state = 'done';
    }
    while (this.#window[0]?.state === 'done') {
      const [{ file, after }] = this.#window.splice(0, 1);
      file.advance('server', after);
      if (file.isDelivered('server')) this.#readers.delete(file);
    }
    if (result === 'deleted') this.#skipRest(session);
    this.#refill();
  }

  /** The connection is new, so whatever the last one carried may be lost. */
  restart(): void {
    for (const parcel of this.#window) if (parcel.state === 'sent') parcel.state = 'due';
    this.#refill();
  }

  /**
   * A record that a later one overtook is sent again. While the server is silent or cannot store, only the oldest
   * is, so that an absent server costs the radio next to nothing.
   */
  review(now: number): void {
    const overdue = this.#window.filter(({ state, sentAt }) => state === 'sent' && now - sentAt >= RESEND_MS);
    for (const parcel of overdue) if (parcel.sentAt < this.#confirmedUpTo) parcel.state = 'due';
    if (overdue.length > 0 && now - this.#quietSince >= RESEND_MS) {
      overdue[0].state = 'due';
      this.#quietSince = now;
    }
    this.#refill();
  }

  #replace(parcel: Parcel, reason: string): void {
    const { record, after } = parcel;
    this.refused.add(record.session);
    void this.#journal.aside.keepRefused(record, reason);
    const { from, to } = spanOf(record) ?? { from: after.time, to: after.time };
    const gap = jsonContent('gap', {
      from,
      to,
      reason: `The server refused a ${record.kind}: ${reason}`.slice(0, 1000),
    });
    Object.assign(parcel, { record: { ...record, ...gap }, state: 'due', isStandIn: true });
  }

  /** A session that is still recording is skipped as far as it goes, each time the server says so. */
  #skipRest(session: string): void {
    const file = this.#journal.sessions.find(({ id }) => id === session);
    if (!file) return;
    this.#window = this.#window.filter((parcel) => parcel.file !== file);
    file.advance('server', file.progress.written);
    this.#readers.delete(file);
  }

  #refill(): void {
    this.emit('due');
    if (this.#isReading) return;
    this.#isReading = true;
    this.#readAhead().catch((error) => this.#log('warning', `The journal cannot be read: ${messageOf(error)}`));
  }

  async #readAhead(): Promise<void> {
    try {
      for (let reader = this.#nextReader(); reader && this.#hasRoom; reader = this.#nextReader()) {
        const entries = await reader.read();
        const { file } = reader;
        if (reader !== this.#readers.get(file)) continue;
        for (const { record, after } of entries) {
          this.#window.push({ file, record, after, state: 'due', sentAt: 0, isStandIn: false });
        }
        this.emit('due');
      }
    } finally {
      this.#isReading = false;
    }
  }

  get #hasRoom(): boolean {
    const bytes = this.#window.reduce((sum, { record }) => sum + record.body.length, 0);
    return this.#window.length < MAX_RECORDS && bytes < MAX_BYTES;
  }

  /** The reader of the oldest session that has records still to be read. */
  #nextReader(): SessionReader | undefined {
    const file = this.#journal.sessions.find(
      (each) => this.#readers.get(each)?.hasMore ?? each.cursor('server').seq < each.progress.written.seq,
    );
    if (!file) return undefined;
    const reader = this.#readers.get(file) ?? this.#journal.reader(file, file.cursor('server'));
    this.#readers.set(file, reader);
    return reader;
  }
}
