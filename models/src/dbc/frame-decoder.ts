import { FrameFlag, type Frames } from '../frames/frames.ts';
import type { Samples } from '../series/series.ts';
import type { IdTable } from './id-table.ts';
import { readRaw } from './layout.ts';
import type { Page } from './pages.ts';
import { readColumn } from './read-column.ts';

/** For a column of times, the index in its batch of the frame behind each. Times alone can tie. */
export type FrameOrder = Map<Float64Array, ArrayLike<number>>;

/**
 * Decodes in two passes: it sorts the frames into pages, then reads each signal down its page. A batch's samples
 * are views of one buffer, and signals from the same frames share their times.
 */
export class FrameDecoder {
  readonly #roots: IdTable<Page>;
  /** The pages that have frames, so that a batch costs nothing for the messages that are not in it. */
  #filled: Page[] = [];
  #payloads = new Int32Array(0);

  constructor(roots: IdTable<Page>) {
    this.#roots = roots;
  }

  /** Adds to `samples` and to `order`, whose columns hold only until the next call. */
  decode(frames: Frames, samples: Samples, order: FrameOrder): void {
    const { count, bus, id, flags, offset, data } = frames;
    const roots = this.#roots;
    for (let index = 0; index < count; index++) {
      const page = roots.get(bus[index], id[index], flags[index]);
      if (page === undefined || flags[index] & FrameFlag.remote) continue;
      this.#sort(page, index, data, offset[index], offset[index + 1] - offset[index]);
    }
    if (this.#filled.length === 0) return;
    if (this.#payloads.length < count) this.#payloads = new Int32Array(2 * count);

    let cells = 0;
    for (const { fields, count: rows, shortest } of this.#filled) {
      // With short frames about, each signal may need times of its own.
      cells += rows * (shortest < fields[fields.length - 1].needs ? 2 * fields.length : fields.length + 1);
    }
    const buffer = new ArrayBuffer(8 * cells);
    let used = 0;
    for (const page of this.#filled) used = this.#read(page, frames, buffer, used, samples, order);
    this.#filled = [];
  }

  #sort(page: Page, index: number, data: Uint8Array, payload: number, length: number): void {
    if (page.fields.length > 0) {
      if (page.count === 0) this.#filled.push(page);
      if (page.count === 0 || length < page.shortest) page.shortest = length;
      if (page.count === page.rows.length) {
        const rows = new Int32Array(4 * page.count);
        rows.set(page.rows);
        page.rows = rows;
      }
      page.rows[page.count++] = index;
    }
    const { switches } = page;
    for (let which = 0; which < switches.length; which++) {
      const { layout, byValue, byRange } = switches[which];
      if (length < layout.needs) continue;
      const value = readRaw(layout, data, payload);
      const next = byValue.get(value);
      if (next !== undefined) this.#sort(next, index, data, payload, length);
      for (let at = 0; at < byRange.length; at++) {
        if (isWithin(value, byRange[at].ranges)) this.#sort(byRange[at].page, index, data, payload, length);
      }
    }
  }

  /** Writes a page's columns into `buffer` from byte `start`, and gives the byte after them. */
  #read(page: Page, frames: Frames, buffer: ArrayBuffer, start: number, samples: Samples, order: FrameOrder): number {
    const { time, offset, data } = frames;
    const payloads = this.#payloads;
    let { rows, count, shortest } = page;
    let used = start;
    let t: Float64Array | undefined;
    page.count = 0;
    for (const field of page.fields) {
      if (field.needs > shortest) {
        shortest = field.needs;
        const longEnough = rows.subarray(0, count).filter((row) => offset[row + 1] - offset[row] >= field.needs);
        if (longEnough.length === 0) break;
        if (longEnough.length < count) t = undefined;
        rows = longEnough;
        count = rows.length;
      }
      if (!t) {
        t = new Float64Array(buffer, used, count);
        used += 8 * count;
        for (let row = 0; row < count; row++) {
          t[row] = time[rows[row]] / 1e6;
          payloads[row] = offset[rows[row]];
        }
        order.set(t, rows);
      }
      const v = new Float64Array(buffer, used, count);
      used += 8 * count;
      readColumn(field, data, payloads, v);
      samples.set(field.channel, { t, v });
    }
    return used;
  }
}

function isWithin(value: number, ranges: readonly (readonly [number, number])[]): boolean {
  for (const range of ranges) if (value >= range[0] && value <= range[1]) return true;
  return false;
}
