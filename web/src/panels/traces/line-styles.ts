import type uPlot from 'uplot';
import type { Outline } from '../outline.ts';

/** Samples this many pixels apart are each marked, so that nobody takes the line between them for data. */
const MARKED_SPACING = 14;

/** A channel keeps its colour everywhere, so the second of one colour in a lane is told apart by dashes. */
export function dashedChannels(colours: readonly string[]): boolean[] {
  return colours.map((colour, index) => colours.indexOf(colour) < index);
}

/** An outline as a path in canvas pixels. A state holds its value, so it is drawn in steps. */
export function linePath(plot: uPlot, { t, v }: Outline, scale: string, stepped: boolean): Path2D {
  const { left, top, width, height } = plot.bbox;
  const { min: from = 0, max: to = 1 } = plot.scales.x;
  const { min = 0, max = 1 } = plot.scales[scale];
  const marked = t.length * MARKED_SPACING * devicePixelRatio < width;
  const path = new Path2D();
  let lastY = Number.NaN;
  for (let at = 0; at < t.length; at++) {
    const x = left + ((t[at] - from) / (to - from)) * width;
    const y = top + ((max - v[at]) / (max - min)) * height;
    if (!Number.isNaN(y)) {
      if (Number.isNaN(lastY)) path.moveTo(x, y);
      else if (stepped) path.lineTo(x, lastY);
      path.lineTo(x, y);
      if (marked || (Number.isNaN(lastY) && !Number.isFinite(v[at + 1]))) {
        path.rect(x - devicePixelRatio, y - devicePixelRatio, 2 * devicePixelRatio, 2 * devicePixelRatio);
        path.moveTo(x, y);
      }
    }
    lastY = y;
  }
  return path;
}
