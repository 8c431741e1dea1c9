import { FormatError } from '@pitwall/models/bytes/byte-reader';
import type { SessionRecord } from '@pitwall/models/wire/records';
import type { Store, StoredRecord } from '../store/store.ts';
import { checkRecord } from './check-record.ts';
import { blankRow, countRecords } from './session-row.ts';

/**
 * Stores each record exactly once, in whatever order and however often it comes, and keeps its session's row true.
 * A record is written first and counted after, so one whose server died in between is counted when it is sent again.
 */
export class Ingest {
  readonly #store: Store;
  readonly #onStored?: (session: string) => void;

  constructor(store: Store, onStored?: (session: string) => void) {
    this.#store = store;
    this.#onStored = onStored;
  }

  /** Takes records of one session. A `FormatError` refuses them all; after any other error, try again. */
  async store(
    vehicle: string,
    records: readonly SessionRecord[],
    { trusted = false }: { trusted?: boolean } = {},
  ): Promise<'stored' | 'deleted'> {
    return this.storeChecked(
      vehicle,
      records.map((record) => checkRecord(record, trusted)),
    );
  }

  /** As `store`, for what `checkRecord` gave. */
  async storeChecked(vehicle: string, records: readonly StoredRecord[]): Promise<'stored' | 'deleted'> {
    if (records.length === 0) return 'stored';
    const { session } = records[0];
    const { sessions } = this.#store;
    for (let isWritten = false; ; isWritten = true) {
      const row = await sessions.claim(blankRow(session, vehicle));
      if (!row) {
        // It was deleted while these were being written.
        if (isWritten) await sessions.delete(session);
        return 'deleted';
      }
      if (row.vehicle !== vehicle) throw new FormatError(`Session ${session} belongs to another vehicle`);
      const { fresh, fields } = countRecords(row, records);
      if (fresh.length === 0) return 'stored';
      if (!isWritten) await this.#store.records.append(fresh);
      // This fails only when another server has just counted records of the same session.
      if (await sessions.advance(session, row.records, fields)) break;
    }
    this.#onStored?.(session);
    return 'stored';
  }
}
