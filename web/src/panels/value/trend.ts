import { type Series, sliceSeries } from '@pitwall/models/series/series';

export type Trend = 'rising' | 'falling' | 'steady';

/** The last second is held against the one before, or more for a slow channel. */
const SECONDS = 1;
const FEWEST_SAMPLES = 3;
/** A change under this share of the channel's recent swing is noise. */
const NOISE = 0.03;

function mean({ v }: Series): number {
  return v.reduce((sum, value) => sum + value, 0) / v.length;
}

/** Which way a channel was going at `time`. `swing` is its maximum less its minimum. */
export function trendAt(series: Series, time: number, period: number, swing: number): Trend {
  const step = Math.max(SECONDS, FEWEST_SAMPLES * period);
  const before = mean(sliceSeries(series, { from: time - 2 * step, to: time - step }));
  const change = mean(sliceSeries(series, { from: time - step, to: time })) - before;
  if (!(Math.abs(change) > NOISE * swing)) return 'steady';
  return change > 0 ? 'rising' : 'falling';
}
