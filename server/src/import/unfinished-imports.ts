import { Shelf } from '../store/shelf.ts';
import type { Store } from '../store/store.ts';

/** An import stores records many times a second, so one that stores none for this long has been killed. */
export const SWEEP_MS = 300_000;

/** The sessions that imports are writing, in any process, so that what a killed one left can be taken away. */
export class UnfinishedImports {
  readonly #store: Store;
  readonly #shelf: Shelf<string>;
  /** How many records each had at the last sweep. */
  #counts = new Map<string, number>();

  constructor(store: Store) {
    this.#store = store;
    this.#shelf = new Shelf(store.items, 'imports');
  }

  add(session: string): Promise<void> {
    return this.#shelf.put(session, session);
  }

  /** Deletes those that have not grown since the last sweep, and forgets those that are complete. */
  async sweep(): Promise<void> {
    const counts = new Map<string, number>();
    for (const id of await this.#shelf.list()) {
      const row = await this.#store.sessions.get(id);
      if (!row || row.complete) await this.#shelf.delete(id);
      else if (row.records === this.#counts.get(id)) await this.#store.sessions.delete(id);
      else counts.set(id, row.records);
    }
    this.#counts = counts;
  }
}
