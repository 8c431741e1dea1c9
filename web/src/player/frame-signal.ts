/** Gathers a player's changes, and tells its listeners once, on the next animation frame. */
export class FrameSignal {
  readonly #listeners = new Set<() => void>();
  #due = false;

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  raise(): void {
    if (this.#due) return;
    this.#due = true;
    requestAnimationFrame(() => {
      this.#due = false;
      for (const listener of this.#listeners) listener();
    });
  }
}
