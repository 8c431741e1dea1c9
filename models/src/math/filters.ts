/** A function with a memory. It takes one sample at a time, and gives NaN while it has no answer. */
export interface Filter {
  next(time: number, value: number): number;
}

/** Change a second, since the last sample that had an earlier time. */
export class Derivative implements Filter {
  #time = Number.NaN;
  #value = 0;
  #slope = Number.NaN;

  next(time: number, value: number): number {
    if (time === this.#time) return this.#slope;
    if (time > this.#time) this.#slope = (value - this.#value) / (time - this.#time);
    this.#time = time;
    this.#value = value;
    return this.#slope;
  }
}

/** A silence is a gap when it is longer than this many seconds, and than this many of the intervals before it. */
const GAP = { seconds: 2, intervals: 10 };

/** The area under the samples, by trapezoids. Nothing is added for a gap, since nobody knows what happened in it. */
export class Integral implements Filter {
  #time = Number.NaN;
  #value = 0;
  #interval = Infinity;
  #area = 0;

  next(time: number, value: number): number {
    const interval = time - this.#time;
    if (interval > 0) {
      const isGap = interval > GAP.seconds && interval > GAP.intervals * this.#interval;
      if (!isGap) this.#area += (interval * (value + this.#value)) / 2;
      this.#interval = interval;
    }
    this.#time = time;
    this.#value = value;
    return this.#area;
  }
}

/** Ten minutes at 400 Hz. It bounds the memory even if the clock stands still. */
const MAX_WINDOW_SAMPLES = 1 << 18;
/** Half of the microsecond that times are counted in, so that rounding never decides what is in the window. */
const SLACK = 5e-7;

/** The mean of the samples less than `window` seconds old. */
export class MovingAverage implements Filter {
  readonly #window: number;
  #times: number[] = [];
  #values: number[] = [];
  #oldest = 0;
  #sum = 0;

  constructor(window: number) {
    this.#window = window - SLACK;
  }

  next(time: number, value: number): number {
    const times = this.#times;
    times.push(time);
    this.#values.push(value);
    this.#sum += value;
    let lostPrecision = false;
    while (time - times[this.#oldest] >= this.#window || times.length - this.#oldest > MAX_WINDOW_SAMPLES) {
      const leaving = this.#values[this.#oldest++];
      this.#sum -= leaving;
      lostPrecision ||= Math.abs(leaving) > 1e6 * Math.abs(this.#sum) + 1e6;
    }
    if (lostPrecision || (this.#oldest > 256 && 2 * this.#oldest > times.length)) this.#compact();
    return this.#sum / (this.#times.length - this.#oldest);
  }

  /** Forgets what has left the window and adds up afresh, so that rounding errors do not pile up. */
  #compact(): void {
    this.#times = this.#times.slice(this.#oldest);
    this.#values = this.#values.slice(this.#oldest);
    this.#oldest = 0;
    this.#sum = this.#values.reduce((sum, value) => sum + value, 0);
  }
}
