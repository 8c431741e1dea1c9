import type { Archive, Sample } from './archive.ts';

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

  /** Says whether anything had to be fetched. */
  async load(channels: readonly string[], time: number): Promise<boolean> {
    const missing = channels.filter((channel) => this.#outdated || this.#answers.get(channel)?.asked !== time);
    this.#outdated = false;
    if (missing.length === 0) return false;
    try {
      const samples = new Map((await this.#archive.values(missing, time)).map((sample) => [sample.channel, sample]));
      for (const channel of missing) this.#answers.set(channel, { asked: time, sample: samples.get(channel) });
      return true;
    } catch (error) {
      // A value from another moment must not stay on show as this one's.
      for (const channel of missing) this.#answers.delete(channel);
      throw error;
    }
  }
}
