import { expect, it } from 'vitest';
import { trendAt } from './trend.ts';

it('tells a rise and a fall from noise', () => {
  const t = Float64Array.from({ length: 1000 }, (_, at) => at / 100);
  const trend = (value: (time: number) => number): string => trendAt({ t, v: t.map(value) }, 9, 0.01, 10);
  expect([trend((time) => time), trend((time) => -time), trend((time) => Math.sin(time * 200))]).toEqual([
    'rising',
    'falling',
    'steady',
  ]);
});
