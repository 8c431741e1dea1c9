import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inTimeOrder } from './time-order.ts';

it('interleaves series as a stable sort would, however far apart their times', () => {
  const times = fc.array(fc.oneof(fc.nat(5), fc.nat(2e6), fc.constant(4e15))).map((list) => list.sort((a, b) => a - b));
  fc.assert(
    fc.property(fc.array(times), (lists) => {
      const columns = lists.map((list) => ({
        t: Float64Array.from(list, (micros) => micros / 1e6),
        v: Float64Array.from(list.keys()),
      }));
      const expected = columns.flatMap(({ t }, column) => Array.from(t, (time, value) => [time, column, value]));
      const { t, column, v } = inTimeOrder(columns);
      const found = Array.from(t, (time, index) => [time, column[index], v[index]]);
      expect(found).toEqual(expected.sort((a, b) => a[0] - b[0]));
    }),
    { seed: 1 },
  );
});
