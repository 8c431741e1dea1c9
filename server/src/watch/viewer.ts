import { type BrowserEvents, packSamples, type ServerEvents, type Watch } from '@pitwall/models/api/live';
import type { Samples } from '@pitwall/models/series/series';
import type { Socket } from 'socket.io';
import type { Run } from '../live/run.ts';

/** A browser that has this much waiting for it gets nothing more until it has caught up. */
const MAX_WAITING_BYTES = 1 << 20;

export type ViewerSocket = Socket<BrowserEvents, ServerEvents>;

/** One browser: what it shows, what it has been sent, and whether it keeps up. */
export class Viewer {
  readonly socket: ViewerSocket;
  watch?: Watch;
  /** The last `run` event that it was sent, as JSON. */
  sentRun?: string;
  /** The channels whose history it has, and so gets live, and what decoded them. */
  #live = new Set<string>();
  #source?: Pick<Run, 'boot' | 'description'>;
  #waiting = 0;

  constructor(socket: ViewerSocket) {
    this.socket = socket;
    socket.conn.on('packetCreate', ({ data }) => {
      this.#waiting += data?.length ?? data?.byteLength ?? 0;
    });
    // The transport takes all that waits, and no more until the system has accepted it.
    socket.conn.on('drain', () => {
      this.#waiting = 0;
    });
  }

  get isBehind(): boolean {
    return this.#waiting > MAX_WAITING_BYTES;
  }

  setWatch(watch: Watch): void {
    if (watch.vehicle !== this.watch?.vehicle) [this.#source, this.sentRun] = [undefined, undefined];
    this.#live = new Set(watch.channels.filter((name) => this.#live.has(name)));
    this.watch = watch;
  }

  /** The channels whose history it lacks, or nothing if it is up to date or cannot take more. */
  missing(run: Run): string[] | undefined {
    if (!this.watch || this.isBehind || !this.socket.connected) return undefined;
    if (!this.#follows(run)) return this.watch.channels;
    const missing = this.watch.channels.filter((name) => !this.#live.has(name));
    return missing.length > 0 ? missing : undefined;
  }

  sendHistory(run: Run, samples: Samples): void {
    if (!this.#follows(run)) this.#live.clear();
    this.#source = { boot: run.boot, description: run.description };
    const wanted = new Set(this.watch?.channels);
    for (const name of samples.keys()) if (wanted.has(name)) this.#live.add(name);
    this.#send(run, samples, true);
  }

  sendLive(run: Run, samples: Samples): void {
    // What it misses now, it gets as history once it has caught up.
    if (this.isBehind) this.#source = undefined;
    if (this.#follows(run)) this.#send(run, samples, false);
  }

  #follows({ boot, description }: Run): boolean {
    return this.#source?.boot === boot && this.#source.description === description;
  }

  #send({ boot, now }: Run, samples: Samples, history: boolean): void {
    const own = new Map([...samples].filter(([name]) => this.#live.has(name)));
    if (this.watch)
      this.socket.emit('samples', { vehicle: this.watch.vehicle, boot, now, history, ...packSamples(own) });
  }
}
