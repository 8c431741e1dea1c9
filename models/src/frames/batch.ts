import type { Frames } from './frames.ts';

/** One NMEA sentence as it came, from `$` to its checksum. */
export interface Sentence {
  /** Whole microseconds, on the same clock as the frames. */
  time: number;
  text: string;
}

/** Everything captured over a stretch of time: the unit that sources yield, lanes carry and decoders read. */
export interface Batch {
  /** The stretch, in whole microseconds. It holds even when nothing was heard. */
  from: number;
  to: number;
  frames: Frames;
  sentences: Sentence[];
}

/** What one encoded batch may hold. Two full 1 Mbit/s buses give 9,000 frames in 500 ms. */
export const BATCH_LIMITS = { frames: 65_536, sentences: 4096, sentenceLength: 1024 } as const;
