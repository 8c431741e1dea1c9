import { joinSeries, type Range, type Samples, type Series } from '@pitwall/models/series/series';
import { LRUCache } from 'lru-cache';
import { needsOverview, type Overview, readOverview } from './overview.ts';
import { hasMemory, pick, readSamples } from './read-samples.ts';
import type { StoredSession } from './stored-session.ts';

const SAMPLE_BYTES = 16;
/** Holds twenty 200 Hz channels of a 30-minute session. */
const COLUMN_BYTES = 128 << 20;
const OVERVIEW_BYTES = 32 << 20;
/** Decoding this many frames takes about as long as a screen refresh or two, so it is done whole and kept. */
const SMALL_SESSION_FRAMES = 500_000;
const IDLE_MS = 600_000;

function cache<Value extends Series>(maxSize: number): LRUCache<string, Value> {
  const sizeCalculation = ({ t }: Value): number => 256 + t.length * SAMPLE_BYTES;
  return new LRUCache({ maxSize, sizeCalculation, ttl: IDLE_MS, ttlAutopurge: true, updateAgeOnGet: true });
}

/** Reads channels, keeping whole ones in memory where decoding only a stretch would not do or would gain little. */
export class ColumnCache {
  readonly #columns = cache<Series>(COLUMN_BYTES);
  readonly #overviews = cache<Overview>(OVERVIEW_BYTES);

  /** Gives `take` each channel's samples in `range`, in time order, in one piece or several. */
  async scan(
    session: StoredSession,
    channels: readonly string[],
    range: Range,
    take: (samples: Samples) => void,
  ): Promise<void> {
    const missing: string[] = [];
    for (const name of new Set(channels)) {
      const column = this.#columns.get(keyOf(session, name));
      if (column) take(pick(new Map([[name, column]]), [name], range));
      else missing.push(name);
    }
    if (missing.length === 0) return;

    const { frames, duration, source } = session.row;
    const isMost = Math.min(range.to, duration) - Math.max(range.from, 0) > duration / 2;
    const isSmall = source === 'frames' && frames < SMALL_SESSION_FRAMES && session.row.complete;
    if (isMost || isSmall || missing.some((name) => hasMemory(session, name))) {
      await this.#readWhole(session, missing, (samples) => take(pick(samples, missing, range)));
    } else {
      for await (const samples of readSamples(session, missing, range)) take(samples);
    }
  }

  async overview(session: StoredSession, channel: string): Promise<Overview | undefined> {
    if (!needsOverview(session)) return undefined;
    const key = keyOf(session, channel);
    const overview = this.#overviews.get(key) ?? (await readOverview(session, channel));
    if (overview) this.#overviews.set(key, overview);
    return overview;
  }

  /** Channels that would not fit in the cache only stream through, so that memory stays bounded. */
  async #readWhole(
    session: StoredSession,
    channels: readonly string[],
    take: (samples: Samples) => void,
  ): Promise<void> {
    const parts = new Map(channels.map((name): [string, Series[]] => [name, []]));
    let bytes = 0;
    for await (const samples of readSamples(session, channels)) {
      take(samples);
      for (const [name, series] of samples) {
        parts.get(name)?.push(series);
        bytes += series.t.length * SAMPLE_BYTES;
      }
      if (bytes > COLUMN_BYTES) parts.clear();
    }
    for (const [name, pieces] of parts) this.#columns.set(keyOf(session, name), joinSeries(pieces));
  }
}

function keyOf({ stamp }: StoredSession, channel: string): string {
  return `${stamp} ${channel}`;
}
