import { setTimeout as sleep } from 'node:timers/promises';
import type { Frame } from '@pitwall/models/frames/frames';
import type { Sink } from '../source.ts';
import { Bus, type BusSurroundings } from './bus.ts';
import { FrameQueue } from './frame-queue.ts';
import type { BusHealth } from './reader-messages.ts';
import { WallClock } from './wall-clock.ts';

/**
 * Milliseconds. Waking for each frame costs several times more than reading it, so the thread sleeps while they queue.
 * Even the kernel's default buffer holds 30 ms of a full bus.
 */
const REST = 8;
/** How often a silent bus says that time has passed, and how often links and drops are checked. */
const IDLE = 25;
const CHECK = 250;
/** The package reads no more than this many frames of a socket at a time. */
const BURST = 100;
/** Microseconds. A frame this recent may have an earlier one behind it in another bus's socket. */
const UNSETTLED = 2000;
/** A drop is reported by the third check after it. */
const LAST_CHECKS = 3;

/** Reads all of a car's buses. It blocks its thread between reads, so it needs one of its own. */
export class CanReader {
  readonly #around: BusSurroundings & { sink: Sink };
  readonly #onHealth: (health: BusHealth) => void;
  readonly #clock: WallClock;
  readonly #queue: FrameQueue;
  readonly #buses: Bus[];
  /** By bus, the frames read since the last delivery. */
  readonly #burst: number[];
  readonly #never = new Int32Array(new SharedArrayBuffer(4));
  readonly #idle: NodeJS.Timeout;
  readonly #checks: NodeJS.Timeout;
  #delivery: NodeJS.Immediate | undefined;
  #deliveredAt: number;
  #closed = false;

  constructor(
    interfaces: readonly string[],
    around: BusSurroundings & { sink: Sink },
    onHealth: (health: BusHealth) => void,
  ) {
    this.#around = around;
    this.#onHealth = onHealth;
    this.#clock = new WallClock(around.clocks);
    this.#deliveredAt = around.clocks.monotonic();
    this.#queue = new FrameQueue(this.#clock, this.#deliveredAt);
    this.#burst = interfaces.map(() => 0);
    this.#buses = interfaces.map(
      (name, bus) =>
        new Bus(name, around, (message, wall) => {
          this.#queue.add(bus, message, wall);
          this.#burst[bus]++;
          this.#schedule();
        }),
    );
    this.#idle = setInterval(() => this.#schedule(), IDLE);
    this.#checks = setInterval(() => this.#check(), CHECK);
    this.#check();
  }

  send(frame: Omit<Frame, 'time'>): boolean {
    return this.#buses[frame.bus]?.send(frame) ?? false;
  }

  /** Lets the sockets empty and the last drops be counted. */
  async settle(): Promise<void> {
    for (let check = 0; check < LAST_CHECKS && !this.#closed; check++) {
      this.#check();
      await sleep(IDLE * 2);
    }
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#idle);
    clearInterval(this.#checks);
    clearImmediate(this.#delivery);
    for (const bus of this.#buses) bus.close();
    this.#checkClock();
    this.#around.sink.data(this.#queue.release(this.#around.clocks.monotonic(), []));
  }

  #schedule(): void {
    this.#delivery ??= setImmediate(() => this.#deliver());
  }

  #deliver(): void {
    this.#delivery = undefined;
    this.#idle.refresh();
    this.#checkClock();
    const now = this.#around.clocks.monotonic();
    const behind = [...this.#burst.keys()].filter((bus) => this.#burst[bus] >= BURST);
    const heard = this.#burst.some((count) => count > 0);
    this.#burst.fill(0);
    // After the whole process was held up, the sockets may be full of frames that the package has yet to notice.
    const wasStalled = now - this.#deliveredAt > IDLE * 3000;
    this.#deliveredAt = now;
    if (wasStalled && !heard) return;
    this.#around.sink.data(this.#queue.release(wasStalled ? 0 : now - UNSETTLED, behind));
    if (heard && behind.length === 0) Atomics.wait(this.#never, 0, 0, REST);
  }

  #checkClock(): void {
    const step = this.#clock.check();
    if (step === undefined) return;
    this.#around.sink.log(
      'info',
      `The system clock stepped by ${(step / 1e6).toFixed(3)} s. Frames keep their spacing`,
    );
  }

  #check(): void {
    for (const bus of this.#buses) bus.check();
    this.#onHealth({
      buses: this.#buses.map(({ name, state }) => ({ name, up: state === 'up' })),
      dropped: this.#buses.reduce((sum, { dropped }) => sum + dropped, 0),
    });
  }
}
