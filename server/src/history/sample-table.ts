import type { TableResponse } from '@pitwall/models/api/history';
import type { ColumnCache } from './column-cache.ts';
import type { StoredSession } from './stored-session.ts';
import type { SeriesQuery } from './thin-series.ts';

/** A value holds for this many of its channel's periods, and at least for this many seconds. */
const HOLD_PERIODS = 4;
const MIN_HOLD = 0.5;

export function holdTime(period: number | undefined): number {
  return Math.max(MIN_HOLD, HOLD_PERIODS * (period ?? 1));
}

/** Channels on one even grid. Each holds its latest value until that goes stale, so a gap stays a gap. */
export async function sampleTable(
  session: StoredSession,
  cache: ColumnCache,
  query: SeriesQuery,
  periods: ReadonlyMap<string, number | undefined>,
): Promise<TableResponse> {
  const from = Math.max(0, query.from);
  const to = Math.max(from, Math.min(query.to, session.row.duration));
  const t = Array.from({ length: query.points }, (_, row) => from + ((to - from) * row) / (query.points - 1));
  const columns = new Map(query.channels.map((name) => [name, new HeldColumn(t, holdTime(periods.get(name)))]));
  const lookBack = Math.max(...query.channels.map((name) => holdTime(periods.get(name))));
  await cache.scan(session, query.channels, { from: from - lookBack, to }, (samples) => {
    for (const [name, series] of samples) {
      const column = columns.get(name) as HeldColumn;
      for (let index = 0; index < series.t.length; index++) column.add(series.t[index], series.v[index]);
    }
  });
  return { t, columns: Array.from(columns, ([channel, column]) => ({ channel, v: column.finish() })) };
}

class HeldColumn {
  readonly #grid: readonly number[];
  readonly #hold: number;
  readonly #values: (number | null)[] = [];
  #time = -Infinity;
  #value = 0;

  constructor(grid: readonly number[], hold: number) {
    this.#grid = grid;
    this.#hold = hold;
  }

  add(time: number, value: number): void {
    for (let row = this.#values.length; row < this.#grid.length && this.#grid[row] < time; row++) {
      this.#values.push(this.#grid[row] - this.#time <= this.#hold ? this.#value : null);
    }
    this.#time = time;
    this.#value = value;
  }

  finish(): (number | null)[] {
    this.add(Infinity, 0);
    return this.#values;
  }
}
