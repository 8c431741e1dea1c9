import { indexAt, joinSeries, NO_SAMPLES, type Range, type Series } from '@pitwall/models/series/series';
import { covers, holds, spanOf, widened } from '../../player/ranges.ts';
import { type Archive, toColumn } from './archive.ts';

/** A minimum and a maximum for each pixel of a wide trace. */
const POINTS_PER_VIEW = 3000;
/** A close-up reaches this many views to each side, so that scrolling finds its samples waiting. */
const MARGIN = 0.5;
/** And at least this many seconds, so that a view between two samples has both to draw its line from. */
const LEAST_MARGIN = 0.25;
/** Thinned samples are fetched again once the view is this much narrower than they were meant for. */
const COARSEST = 1.5;

interface Stretch extends Series {
  range: Range;
  thinned: boolean;
  /** The `edition` that it was fetched in. */
  edition: number;
}

interface Held {
  overview?: Stretch;
  closeUp?: Stretch;
  /** The close-up set into the overview. */
  joined: Series;
}

/**
 * Each channel twice: thinned over the whole session, and close up around the view. Whatever the view does, the
 * overview has something to draw, spikes included, until the next close-up arrives.
 */
export class SeriesCache {
  readonly #archive: Pick<Archive, 'series'>;
  readonly #held = new Map<string, Held>();
  #edition = 0;

  constructor(archive: Pick<Archive, 'series'>) {
    this.#archive = archive;
  }

  series(channel: string): Series {
    return this.#held.get(channel)?.joined ?? NO_SAMPLES;
  }

  /** Every sample around `time`, if they are at hand. */
  exact(channel: string, time: number): Series | undefined {
    const held = this.#held.get(channel);
    return [held?.overview, held?.closeUp].find(
      (stretch) => this.#isCurrent(stretch) && !stretch.thinned && holds(stretch.range, time) && stretch.t[0] <= time,
    );
  }

  /** Has everything fetched again. What is held stays on show until then. */
  outdate(): void {
    this.#edition++;
  }

  forget(channel: string): void {
    this.#held.delete(channel);
  }

  /** Fetches what `view` lacks, and calls `onLoaded` for each answer. */
  async load(channels: readonly string[], view: Range, bounds: Range, onLoaded: () => void): Promise<void> {
    const unseen = channels.filter((channel) => !this.#isCurrent(this.#held.get(channel)?.overview));
    const near = widened(view, MARGIN / 4, bounds);
    const far = widened(view, Math.max(MARGIN, LEAST_MARGIN / spanOf(view)), bounds);
    const coarse = channels.filter((channel) => {
      const { overview, closeUp } = this.#held.get(channel) ?? {};
      if (spanOf(bounds) <= spanOf(view) * COARSEST || (this.#isCurrent(overview) && !overview.thinned)) return false;
      if (!this.#isCurrent(closeUp) || !covers(closeUp.range, near)) return true;
      return closeUp.thinned && spanOf(closeUp.range) > spanOf(far) * COARSEST;
    });
    for (const channel of unseen) {
      const held = this.#held.get(channel);
      // An outdated close-up that nothing is about to replace would hide part of the new overview.
      if (held && !coarse.includes(channel)) held.closeUp = undefined;
    }
    await Promise.all([
      this.#fetch('overview', unseen, bounds, POINTS_PER_VIEW, onLoaded),
      this.#fetch('closeUp', coarse, far, POINTS_PER_VIEW * (1 + 2 * MARGIN), onLoaded),
    ]);
  }

  async #fetch(
    kind: 'overview' | 'closeUp',
    channels: readonly string[],
    range: Range,
    points: number,
    onLoaded: () => void,
  ): Promise<void> {
    if (channels.length === 0) return;
    const edition = this.#edition;
    for (const { channel, t, v, thinned } of await this.#archive.series(channels, range, points)) {
      const held: Held = { joined: NO_SAMPLES, ...this.#held.get(channel) };
      held[kind] = { t: toColumn(t), v: toColumn(v), range, thinned, edition };
      this.#held.set(channel, { ...held, joined: join(held) });
    }
    onLoaded();
  }

  #isCurrent(stretch: Stretch | undefined): stretch is Stretch {
    return stretch?.edition === this.#edition;
  }
}

function join({ overview, closeUp }: Held): Series {
  if (!overview) return closeUp ?? NO_SAMPLES;
  if (!closeUp?.t.length || !overview.thinned) return overview;
  const { t, v } = overview;
  let before = indexAt(t, closeUp.t[0]) + 1;
  while (t[before - 1] === closeUp.t[0]) before--;
  const after = indexAt(t, closeUp.t[closeUp.t.length - 1]) + 1;
  return joinSeries([
    { t: t.subarray(0, before), v: v.subarray(0, before) },
    closeUp,
    { t: t.subarray(after), v: v.subarray(after) },
  ]);
}
