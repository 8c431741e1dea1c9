import type { Timing } from '@pitwall/models/laps/lap';
import { Shelf } from '../store/shelf.ts';
import type { Store } from '../store/store.ts';

export interface Circuit {
  name: string;
  timing: Timing;
}

/** The start line and sectors that operators have placed on each circuit. */
export class Circuits {
  readonly #shelf: Shelf<Circuit>;
  readonly #onChange?: (name: string, timing: Timing) => void;

  constructor(store: Store, onChange?: (name: string, timing: Timing) => void) {
    this.#shelf = new Shelf(store.items, 'circuits');
    this.#onChange = onChange;
  }

  list(): Promise<Circuit[]> {
    return this.#shelf.list();
  }

  /** A circuit that nobody has touched has no lines. */
  async timing(name: string): Promise<Timing> {
    return (await this.#shelf.get(name))?.timing ?? { sectors: [] };
  }

  async set(name: string, timing: Timing): Promise<void> {
    await this.#shelf.put(name, { name, timing });
    this.#onChange?.(name, timing);
  }
}
