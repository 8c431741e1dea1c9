import type { CSSProperties } from 'react';
import type { Size } from '../kit/use-size.ts';

/** The grid in which `count` tiles, each `aspect` times as wide as high, come out largest. */
export function tileGrid(count: number, { width, height }: Size, aspect: number): CSSProperties {
  const scale = (columns: number): number => Math.min(width / columns / aspect, height / Math.ceil(count / columns));
  let best = 1;
  for (let columns = 2; columns <= count; columns++) if (scale(columns) > scale(best)) best = columns;
  return { gridTemplateColumns: `repeat(${best}, minmax(0, 1fr))` };
}
