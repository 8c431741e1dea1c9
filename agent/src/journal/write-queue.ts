import { setTimeout as sleep } from 'node:timers/promises';
import { encodeJournalHead } from '@pitwall/models/journal/journal-format';
import { messageOf } from '@pitwall/models/user-error';
import type { SessionRecord } from '@pitwall/models/wire/records';
import type { SessionFile } from './session-file.ts';

const RETRY_MS = 500;

/** Commits records in order, behind the capture's back. What gathers during one fsync shares the next. */
export class WriteQueue {
  /** The bodies that are waiting. */
  bytes = 0;
  /** Why the last write failed, until one succeeds. */
  failure: string | undefined;
  readonly #vehicle: string;
  readonly #onCommit: () => void;
  readonly #waiting: { file: SessionFile; record: SessionRecord }[] = [];
  #writing: Promise<void> | undefined;
  #isClosing = false;

  constructor(vehicle: string, onCommit: () => void) {
    this.#vehicle = vehicle;
    this.#onCommit = onCommit;
  }

  get isEmpty(): boolean {
    return this.#waiting.length === 0;
  }

  holds(file: SessionFile): boolean {
    return this.#waiting.some((waiting) => waiting.file === file);
  }

  add(file: SessionFile, record: SessionRecord): void {
    this.#waiting.push({ file, record });
    this.bytes += record.body.length;
    this.#writing ??= this.#drain();
  }

  /** Writes what is left, unless the disk still refuses it. */
  async close(): Promise<void> {
    this.#isClosing = true;
    await this.#writing;
  }

  async #drain(): Promise<void> {
    // Lets a header and its model, which are added in one turn, go to disk together.
    await Promise.resolve();
    while (!this.isEmpty) {
      const { file } = this.#waiting[0];
      const others = this.#waiting.findIndex((waiting) => waiting.file !== file);
      const records = this.#waiting.slice(0, others < 0 ? undefined : others).map(({ record }) => record);
      try {
        await file.write(records, encodeJournalHead({ session: file.id, vehicle: this.#vehicle }));
      } catch (error) {
        this.failure = messageOf(error);
        if (this.#isClosing) break;
        await sleep(RETRY_MS);
        continue;
      }
      this.failure = undefined;
      this.#waiting.splice(0, records.length);
      for (const { body } of records) this.bytes -= body.length;
      this.#onCommit();
    }
    this.#writing = undefined;
  }
}
