import type { ExportQuery } from '@pitwall/models/api/transfer';
import { UserError } from '@pitwall/models/user-error';
import type { Store } from '../store/store.ts';
import { type ExportedFile, exportSession } from './export-session.ts';

/** The export worker's side. A download takes its file a chunk at a time, so a slow one makes nothing pile up. */
export class ExportDesk {
  readonly #store: Store;
  readonly #files = new Map<number, ExportedFile['chunks']>();

  constructor(store: Store) {
    this.#store = store;
  }

  async open(ticket: number, id: string, query: ExportQuery): Promise<Omit<ExportedFile, 'chunks'>> {
    const { chunks, ...file } = await exportSession(this.#store, id, query);
    this.#files.set(ticket, chunks);
    return file;
  }

  /** Nothing, at the end of the file. */
  async read(ticket: number): Promise<Uint8Array | undefined> {
    const chunks = this.#files.get(ticket);
    // A worker that was started again must not pass half a file off as whole.
    if (!chunks) throw new UserError('The export was interrupted. Ask for it again.', 503);
    return (await chunks.next()).value;
  }

  async drop(ticket: number): Promise<void> {
    const chunks = this.#files.get(ticket);
    this.#files.delete(ticket);
    await chunks?.return(undefined);
  }
}
