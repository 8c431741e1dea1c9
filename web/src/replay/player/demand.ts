import { Wants } from '../../player/wants.ts';

/**
 * How the panels use the channels that they want. A grid of 144 cells only reads values, so it costs no series,
 * and a channel that nothing shows any more is let go.
 */
export class Demand {
  readonly drawn = new Set<string>();
  readonly read = new Set<string>();
  readonly wants: Wants;

  constructor(onReleased: (channels: string[]) => void) {
    this.wants = new Wants(() => {
      const wanted = new Set(this.wants.channels());
      const released = [...this.drawn, ...this.read].filter((channel) => !wanted.has(channel));
      for (const channel of released) {
        this.drawn.delete(channel);
        this.read.delete(channel);
      }
      onReleased(released);
    });
  }

  /** Records a use, and says whether it is the first. */
  note(use: 'drawn' | 'read', channel: string): boolean {
    const first = !this[use].has(channel);
    this[use].add(channel);
    return first;
  }
}
