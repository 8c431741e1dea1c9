import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Extremes, Thinner } from './extremes.ts';

const seriesOf = (values, first = 0) => ({
  t: Float64Array.from(values, (_, index) => first + index),
  v: Float64Array.from(values),
});

function thin(thinner, ...pieces) {
  for (const piece of pieces) thinner.push(piece);
  return thinner.finish();
}

describe('thinning a series', () => {
  it('keeps every sample when they fit', () => {
    const thinner = new Thinner(0, 2, 4);
    expect(thin(thinner, seriesOf([1, 2]), seriesOf([3, 4], 2))).toEqual(seriesOf([1, 2, 3, 4]));
    expect(thinner.thinned).toBe(false);
  });

  it('keeps a one-sample spike, at its true time', () => {
    const values = Array(10_000).fill(1);
    values[7777] = 99;
    values[7778] = -99;
    const { t, v } = thin(new Thinner(0, 1000, 20), seriesOf(values));
    expect(t.length).toBeLessThanOrEqual(20);
    expect([t[v.indexOf(99)], t[v.indexOf(-99)]]).toEqual([7777, 7778]);
  });

  it("gives each interval's least and greatest, wherever the stream is cut", () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 80, size: 'max' }),
        fc.nat(80),
        (values, cut) => {
          const { t, v } = thin(new Extremes(0, 7), seriesOf(values.slice(0, cut)), seriesOf(values.slice(cut), cut));
          expect([...v]).toEqual(Array.from(t, (time) => values[time]));
          for (let from = 0; from < values.length; from += 7) {
            const kept = v.filter((_, index) => t[index] >= from && t[index] < from + 7);
            const all = values.slice(from, from + 7);
            expect([Math.min(...kept), Math.max(...kept), kept.length <= 2]).toEqual([
              Math.min(...all),
              Math.max(...all),
              true,
            ]);
          }
        },
      ),
      { seed: 4 },
    );
  });

  it('passes over values that are not numbers', () => {
    expect([...thin(new Extremes(0, 2), seriesOf([Number.NaN, 1, Number.NaN, Number.NaN])).v]).toEqual([1]);
  });
});
