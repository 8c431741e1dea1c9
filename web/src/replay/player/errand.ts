import { RETRY_MS } from '../../kit/api.ts';

/**
 * Work that fetches whatever is missing now. It never overlaps itself, so a fast scrub costs one request at a time
 * and always ends on the last position. Work that fails is tried again.
 */
export class Errand {
  readonly #work: () => Promise<void>;
  readonly #restMs: number;
  readonly #onOutcome: (error?: unknown) => void;
  #asked = false;
  #running = false;
  #stopped = false;

  constructor(work: () => Promise<void>, restMs: number, onOutcome: (error?: unknown) => void) {
    this.#work = work;
    this.#restMs = restMs;
    this.#onOutcome = onOutcome;
  }

  ask(): void {
    this.#asked = true;
    if (!this.#running) void this.#run();
  }

  stop(): void {
    this.#stopped = true;
  }

  async #run(): Promise<void> {
    this.#running = true;
    // Every panel that asks in this frame shares one request.
    await Promise.resolve();
    while (this.#asked && !this.#stopped) {
      this.#asked = false;
      let rest = this.#restMs;
      try {
        await this.#work();
        this.#onOutcome();
      } catch (error) {
        this.#onOutcome(error);
        this.#asked = true;
        rest = RETRY_MS;
      }
      await new Promise((resolve) => setTimeout(resolve, rest));
    }
    this.#running = false;
  }
}
