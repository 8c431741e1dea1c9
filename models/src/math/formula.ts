import type { Setup } from '../car/parameter-schema.ts';
import type { Series } from '../series/series.ts';
import { Evaluator } from './evaluator.ts';
import type { Filter } from './filters.ts';
import { type MergedClock, mergeClocks } from './merge-clocks.ts';
import type { Term } from './term.ts';
import type { Workspace } from './workspace.ts';

/** A channel, or a filter with its own formula: it runs on its argument's samples alone, whatever is around it. */
interface Input {
  channel: string;
  inner?: Formula;
  series?: Series;
  /** Its last value, once it has had one. */
  held: number;
  isHeard: boolean;
}

/**
 * A term running over one stream. It gives a sample whenever an input has one, holding the others at their last
 * value, but none until every input has been heard, and none where the result is not a finite number.
 */
export class Formula {
  readonly #evaluator: Evaluator;
  readonly #inputs: Input[];
  readonly #columns: Float64Array[] = [];
  readonly #filter?: Filter;

  constructor(term: Term, setup: Setup) {
    this.#filter = term.kind === 'filter' ? term.start() : undefined;
    this.#evaluator = new Evaluator(term.kind === 'filter' ? term.argument : term, setup);
    this.#inputs = this.#evaluator.sources.map((source) => ({
      channel: source.kind === 'channel' ? source.name : '',
      inner: source.kind === 'filter' ? new Formula(source, setup) : undefined,
      series: undefined,
      held: Number.NaN,
      isHeard: false,
    }));
  }

  setSetup(setup: Setup): void {
    this.#evaluator.setSetup(setup);
    for (const { inner } of this.#inputs) inner?.setSetup(setup);
  }

  run(workspace: Workspace): Series | undefined {
    const clocks: Float64Array[] = [];
    for (const input of this.#inputs) {
      const series = input.inner ? input.inner.run(workspace) : workspace.samples.get(input.channel);
      input.series = series?.t.length ? series : undefined;
      if (input.series && !clocks.includes(input.series.t)) clocks.push(input.series.t);
    }
    if (clocks.length === 0) return undefined;

    const merged = clocks.length > 1 ? mergeClocks(clocks, workspace) : undefined;
    const t = merged?.t ?? clocks[0];
    let start = 0;
    for (let index = 0; index < this.#inputs.length; index++) {
      start = Math.max(start, this.#align(index, t.length, merged, workspace));
    }
    const v = workspace.column(t.length);
    this.#evaluator.run(this.#columns, v);
    if (start > 0) v.fill(Number.NaN, 0, start);
    const filter = this.#filter;
    if (filter)
      for (let row = 0; row < v.length; row++) if (Number.isFinite(v[row])) v[row] = filter.next(t[row], v[row]);
    return finitePart(t, v, workspace);
  }

  /** Gives an input a column with a value for every row, and says from which row on it has been heard. */
  #align(index: number, rows: number, merged: MergedClock | undefined, workspace: Workspace): number {
    const input = this.#inputs[index];
    const { series } = input;
    if (!series) {
      this.#columns[index] = workspace.column(rows).fill(input.held);
      return input.isHeard ? 0 : rows;
    }
    const { t, v } = series;
    let first = 0;
    this.#columns[index] = v;
    if (merged) {
      const column = workspace.column(rows);
      const keys = merged.keysOf(t);
      let { held } = input;
      for (let row = 0, next = 0; row < rows; row++) {
        if (next < v.length && keys[next] === merged.keys[row]) held = v[next++];
        else if (next === 0 && !input.isHeard) first++;
        column[row] = held;
      }
      this.#columns[index] = column;
    }
    input.held = v[v.length - 1];
    input.isHeard = true;
    return first;
  }
}

function finitePart(t: Float64Array, v: Float64Array, workspace: Workspace): Series | undefined {
  let kept = 0;
  for (let row = 0; row < v.length; row++) if (Number.isFinite(v[row])) kept++;
  if (kept === v.length) return { t, v };
  if (kept === 0) return undefined;
  const isKept = (_: number, row: number): boolean => Number.isFinite(v[row]);
  const part = { t: t.filter(isKept), v: v.filter(isKept) };
  const frames = workspace.order.get(t);
  if (frames) workspace.order.set(part.t, Float64Array.from(t, (_, row) => frames[row]).filter(isKept));
  return part;
}
