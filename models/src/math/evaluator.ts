import type { Setup } from '../car/parameter-schema.ts';
import type { Kernel, Term } from './term.ts';

/** What an evaluator cannot work out row by row, and must be given as a column. */
export type Source = Extract<Term, { kind: 'channel' | 'filter' }>;

interface Step {
  kernel: Kernel;
  /** Indexes of columns, and room to gather those columns in. */
  from: number[];
  args: Float64Array[];
  to: number;
}

const EMPTY = new Float64Array(0);

/** A term laid out as steps over columns, which it keeps between calls. */
export class Evaluator {
  readonly sources: Source[] = [];
  readonly #sourceColumns: number[] = [];
  readonly #constants = new Map<number, (setup: Setup) => number>();
  readonly #steps: Step[] = [];
  readonly #columns: Float64Array[] = [];
  readonly #result: number;
  #setup: Setup;
  #room = 0;

  constructor(term: Term, setup: Setup) {
    this.#setup = setup;
    this.#result = this.#lay(term, new Map());
  }

  setSetup(setup: Setup): void {
    this.#setup = setup;
    this.#room = 0;
  }

  /** Fills `out`, given for each of `sources` a column at least as long. */
  run(inputs: readonly Float64Array[], out: Float64Array): void {
    const rows = out.length;
    const columns = this.#columns;
    if (rows > this.#room) this.#grow(2 * rows);
    for (let index = 0; index < inputs.length; index++) columns[this.#sourceColumns[index]] = inputs[index];
    if (this.#steps.length === 0) out.set(columns[this.#result].subarray(0, rows));
    for (const { kernel, from, args, to } of this.#steps) {
      for (let index = 0; index < from.length; index++) args[index] = columns[from[index]];
      kernel(to === this.#result ? out : columns[to], rows, args);
    }
  }

  #lay(term: Term, channels: Map<string, number>): number {
    const known = term.kind === 'channel' ? channels.get(term.name) : undefined;
    if (known !== undefined) return known;
    const column = this.#columns.push(EMPTY) - 1;
    if (term.kind === 'number') this.#constants.set(column, () => term.value);
    else if (term.kind === 'parameter') this.#constants.set(column, term.read);
    else if (term.kind === 'apply') {
      const from = term.args.map((argument) => this.#lay(argument, channels));
      this.#steps.push({ kernel: term.kernel, from, args: from.map(() => EMPTY), to: column });
    } else {
      if (term.kind === 'channel') channels.set(term.name, column);
      this.sources.push(term);
      this.#sourceColumns.push(column);
    }
    return column;
  }

  #grow(room: number): void {
    this.#room = room;
    for (const [column, read] of this.#constants)
      this.#columns[column] = new Float64Array(room).fill(read(this.#setup));
    for (const { to } of this.#steps) if (to !== this.#result) this.#columns[to] = new Float64Array(room);
  }
}
