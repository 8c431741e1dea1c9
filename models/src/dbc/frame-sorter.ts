import { FrameFlag, type Frames, MAX_PAYLOAD } from '../frames/frames.ts';
import type { IdTable } from './id-table.ts';
import { readRaw } from './layout.ts';
import type { Page, Switch } from './pages.ts';

/**
 * Sorts a batch's frames into pages, first by id and then by each multiplexer. The order of ids on a bus is as good
 * as random, so a wrong guess at a branch would cost more than all the rest: every frame is put on some page's
 * chain without a test, and the frames that nobody wants go to a page with no signals.
 */
export class FrameSorter {
  readonly #roots: IdTable<Page>;
  /** For each frame, the next on its chain. */
  #next = new Int32Array(0);

  constructor(roots: IdTable<Page>) {
    this.#roots = roots;
  }

  /** The pages that have signals and frames. Their reader sets `count` back to 0. */
  sort(frames: Frames): Page[] {
    if (this.#next.length < frames.count) this.#next = new Int32Array(2 * frames.count);
    const filled: Page[] = [];
    for (const page of chainById(frames, this.#roots, this.#next)) this.#settle(page, frames, filled);
    return filled;
  }

  #settle(page: Page, frames: Frames, filled: Page[]): void {
    if (page.fields.length + page.switches.length > 0) listChain(page, frames, this.#next);
    for (const one of page.switches) {
      for (const inner of chainByValue(page, one, frames, this.#next)) this.#settle(inner, frames, filled);
      for (const { ranges, page: inner } of one.byRange) {
        chainWithin(page, { layout: one.layout, ranges, page: inner }, frames, this.#next);
        if (inner.count > 0) this.#settle(inner, frames, filled);
      }
    }
    if (page.fields.length > 0) filled.push(page);
    else page.count = 0;
  }
}

/** Chains grow at the head, so each of these goes through its frames backwards. */
function link(page: Page, index: number, next: Int32Array): boolean {
  next[index] = page.head;
  page.head = index;
  return page.count++ === 0;
}

function chainById({ count, bus, id, flags }: Frames, roots: IdTable<Page>, next: Int32Array): Page[] {
  const pages: Page[] = [];
  for (let index = count - 1; index >= 0; index--) {
    if (flags[index] & FrameFlag.remote) continue;
    const page = roots.get(bus[index], id[index], flags[index]);
    if (link(page, index, next)) pages.push(page);
  }
  return pages;
}

function chainByValue(outer: Page, { layout, byByte, byValue }: Switch, frames: Frames, next: Int32Array): Page[] {
  const { offset, data } = frames;
  const { needs, first } = layout;
  const { rows } = outer;
  const pages: Page[] = [];
  for (let row = outer.count - 1; row >= 0; row--) {
    const index = rows[row];
    const payload = offset[index];
    if (offset[index + 1] - payload < needs) continue;
    const page = byByte ? byByte[data[payload + first]] : byValue.get(readRaw(layout, data, payload));
    if (page !== undefined && link(page, index, next)) pages.push(page);
  }
  return pages;
}

function chainWithin(
  outer: Page,
  { layout, ranges, page }: Pick<Switch, 'layout'> & Switch['byRange'][number],
  { offset, data }: Frames,
  next: Int32Array,
): void {
  for (let row = outer.count - 1; row >= 0; row--) {
    const index = outer.rows[row];
    if (offset[index + 1] - offset[index] < layout.needs) continue;
    const value = readRaw(layout, data, offset[index]);
    let isWithin = false;
    for (const range of ranges) isWithin ||= value >= range[0] && value <= range[1];
    if (isWithin) link(page, index, next);
  }
}

/** Copies a page's chain into its rows, which frees the links for its inner pages. */
function listChain(page: Page, { offset }: Frames, next: Int32Array): void {
  const { count } = page;
  if (page.rows.length < count) page.rows = new Int32Array(2 * count);
  const { rows } = page;
  let shortest = MAX_PAYLOAD;
  for (let row = 0, index = page.head; row < count; row++, index = next[index]) {
    rows[row] = index;
    shortest = Math.min(shortest, offset[index + 1] - offset[index]);
  }
  page.shortest = shortest;
}
