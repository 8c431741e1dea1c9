/** For a column of times, the index in its batch of the frame behind each. Times alone can tie. */
export class FrameOrder {
  // Most batches are never asked, so the columns are only listed until one is.
  readonly #times: Float64Array[] = [];
  readonly #frames: ArrayLike<number>[] = [];
  #byTimes?: Map<Float64Array, ArrayLike<number>>;

  set(times: Float64Array, frames: ArrayLike<number>): void {
    if (this.#byTimes) this.#byTimes.set(times, frames);
    else {
      this.#times.push(times);
      this.#frames.push(frames);
    }
  }

  get(times: Float64Array): ArrayLike<number> | undefined {
    this.#byTimes ??= new Map(this.#times.map((one, index) => [one, this.#frames[index]]));
    return this.#byTimes.get(times);
  }
}
