import type { Archive, Sample } from './archive.ts';

const PATIENCE_MS = 1000;

interface Answer {
  /** The time that was asked about. */
  asked: number;
  /** Absent before the channel's first sample. */
  sample?: Sample;
}

/** The server's latest word on each channel's true value, for where only thinned samples are at hand. */
export class ReadingCache {
  readonly #archive: Pick<Archive, 'values'>;
  readonly #answers = new Map<string, Answer>();
  #outdated = false;

  constructor(archive: Pick<Archive, 'values'>) {
    this.#archive = archive;
  }

  /** The last answer. While the cursor moves it is one request behind, which reads better than a flicker. */
  answer(channel: string): Answer | undefined {
    return this.#answers.get(channel);
  }

  outdate(): void {
    this.#outdated = true;
  }

  forget(channel: string): void {
    this.#answers.delete(channel);
  }

  /** Calls `onChange` when the answers are no longer what they were. */
  async load(channels: readonly string[], time: number, onChange: () => void): Promise<void> {
    const missing = channels.filter((channel) => this.#outdated || this.#answers.get(channel)?.asked !== time);
    this.#outdated = false;
    if (missing.length === 0) return;
    // When the answer fails or is late, a value from another moment must not stay on show as this one's.
    const withdraw = (): void => {
      for (const channel of missing) this.#answers.delete(channel);
      onChange();
    };
    const deadline = setTimeout(withdraw, PATIENCE_MS);
    try {
      const samples = new Map((await this.#archive.values(missing, time)).map((sample) => [sample.channel, sample]));
      for (const channel of missing) this.#answers.set(channel, { asked: time, sample: samples.get(channel) });
      onChange();
    } catch (error) {
      withdraw();
      throw error;
    } finally {
      clearTimeout(deadline);
    }
  }
}
