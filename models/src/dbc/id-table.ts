import { FrameFlag } from '../frames/frames.ts';
import type { DbcMessage } from './dbc.ts';

const STANDARD_IDS = 2048;

/** Finds what belongs to a frame's bus and id, quickly enough to do it for every frame. */
export class IdTable<T> {
  readonly #standard: T[];
  readonly #extended: Map<number, T>[];
  readonly #busMask: number;
  readonly #unknown: T;

  /** With `anyBus`, the messages of the one bus apply to frames of all buses. */
  constructor(
    buses: readonly { messages: readonly DbcMessage[] }[],
    anyBus: boolean,
    entryOf: (message: DbcMessage) => T | undefined,
    unknown: T,
  ) {
    this.#standard = Array.from({ length: buses.length * STANDARD_IDS }, () => unknown);
    this.#unknown = unknown;
    this.#extended = buses.map(() => new Map());
    this.#busMask = anyBus ? 0 : 0xff;
    buses.forEach(({ messages }, bus) => {
      for (const message of messages) {
        const entry = entryOf(message);
        if (entry === undefined) continue;
        if (message.extended) this.#extended[bus].set(message.id, entry);
        else this.#standard[bus * STANDARD_IDS + message.id] = entry;
      }
    });
  }

  /** An error frame's id is a class of error, and matches nothing. */
  get(bus: number, id: number, flags: number): T {
    const index = bus & this.#busMask;
    if (index >= this.#extended.length || flags & FrameFlag.error) return this.#unknown;
    if (flags & FrameFlag.extended) return this.#extended[index].get(id) ?? this.#unknown;
    return id < STANDARD_IDS ? this.#standard[index * STANDARD_IDS + id] : this.#unknown;
  }
}
