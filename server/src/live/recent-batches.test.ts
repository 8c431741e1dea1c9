import type { Batch } from '@pitwall/models/frames/batch';
import { describe, expect, it } from 'vitest';
import { steadyBatch } from '../ingest/fixtures/records.ts';
import { HistoryAnswer } from './history-answer.ts';
import { RecentBatches } from './recent-batches.ts';

describe("a car's last minutes", () => {
  it('gives back five minutes of frames in order, with those that come while it is read', async () => {
    const [recent, setup] = [new RecentBatches(() => {}), {}];
    let pushed = 0;
    while (pushed < 1000) recent.push(steadyBatch(pushed++), setup);
    const times: number[] = [];
    await recent.replay(
      () => true,
      ({ frames }: Batch) => {
        times.push(...frames.time);
        if (pushed < 1020) recent.push(steadyBatch(pushed++), setup);
      },
    );
    expect(times[0] / 1e6).toBeGreaterThan(190);
    expect(times[0] / 1e6).toBeLessThanOrEqual(200);
    expect(times.at(-1)).toBe(510e6 - 50_000);
    expect(times).toEqual(times.map((_, index) => times[0] + index * 50_000));
  });

  it('keeps the set-up that each frame came under', async () => {
    const recent = new RecentBatches(() => {});
    recent.push(steadyBatch(0), { radius: 1 });
    recent.push(steadyBatch(1), { radius: 2 });
    const seen: unknown[] = [];
    await recent.replay(
      () => true,
      ({ from }, { radius }) => seen.push([from, radius]),
    );
    expect(seen).toEqual([
      [0, 1],
      [500_000, 2],
    ]);
  });

  it('keeps an old spike and every new sample when there are too many to send', () => {
    const t = Float64Array.from({ length: 300_000 }, (_, index) => index / 1000);
    const v = t.map((_, index) => (index === 12_345 ? 99 : index % 7));
    const answer = new HistoryAnswer(['fast', 'unheard'], 300);
    answer.push(new Map([['fast', { t, v }]]));
    const { fast, unheard } = Object.fromEntries(answer.finish());
    expect(fast.t.length).toBeLessThan(160_000);
    expect(fast.t[fast.v.indexOf(99)]).toBe(12.345);
    expect(fast.t.slice(-29_000)).toEqual(t.slice(-29_000));
    expect(unheard.t).toHaveLength(0);
  });
});
