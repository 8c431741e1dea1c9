import { expect, it } from 'vitest';
import { newPanel, withPanel } from './placement.ts';

const half = { w: 12, h: 8 };
const first = newPanel([], 'traces', half);
const second = newPanel([first], 'traces', half);

it('puts a new panel beside the others while there is room, and then below', () => {
  expect(second).toMatchObject({ id: 'traces-2', x: 12, y: 0 });
  expect(newPanel([first, second], 'log', half)).toMatchObject({ id: 'log-1', x: 0, y: 8 });
});

it('moves others out of the way of a panel that is widened, and keeps it inside the grid', () => {
  expect(withPanel([first, second], { ...second, w: 20 })).toMatchObject([
    { id: 'traces-1', x: 0, y: 8 },
    { id: 'traces-2', x: 4, y: 0, w: 20 },
  ]);
});
