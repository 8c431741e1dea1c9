import type { EventEmitter } from 'node:events';
import type { Vehicle } from '@pitwall/models/api/vehicles';
import { emptyCar } from '@pitwall/models/car/compile-car';
import { topics } from '@pitwall/models/topics/topics';
import { UserError } from '@pitwall/models/user-error';
import type { LiveMessage } from '@pitwall/models/wire/live-codec';
import type { Action, OnlineStatus, Reply } from '@pitwall/models/wire/messages';
import { FramesRun } from '../live/frames-run.ts';
import type { Pit } from '../pit.ts';
import { CarLink } from './car-link.ts';
import { LapLines } from './lap-lines.ts';
import { ModelFetch } from './model-fetch.ts';
import { type FleetEvents, SILENCE_MS, type TrackedCar } from './tracked-car.ts';

/** A frame waits for its batch to be cut. A longer batch comes from a replay that is sped up, and took no longer. */
const MAX_BATCH_MS = 50;
/** The weight of each new measure of latency: about a second's worth count. */
const LATENCY_WEIGHT = 0.1;

/** One start of a car's agent. */
export class AgentCar implements TrackedCar {
  readonly run: FramesRun;
  readonly model: ModelFetch;
  status: OnlineStatus;
  lastSeenAt?: number;
  online = false;
  readonly #id: string;
  readonly #pit: Pit;
  readonly #events: EventEmitter<FleetEvents>;
  readonly #link: CarLink;
  readonly #lines: LapLines;
  /** When the car was last heard, or the broker last said that it is there. */
  #vouchedAt = -Infinity;
  #latency?: number;
  #sentTiming?: string;

  constructor(id: string, status: OnlineStatus, pit: Pit, events: EventEmitter<FleetEvents>) {
    this.#id = id;
    this.status = status;
    this.#pit = pit;
    this.#events = events;
    this.#link = new CarLink(id, status.boot, (command) => pit.broker.send(topics.command, id, command));
    this.#lines = new LapLines(pit);
    this.run = new FramesRun(status.boot, emptyCar(id), status.setup, (change) =>
      pit.latches.change(id, change, this.status.session),
    );
    this.model = new ModelFetch(status.model, pit.models, (car) => {
      this.run.setCar(car);
      this.retime();
      events.emit('change');
    });
    void this.model.seek(() => this.#askForModel());
  }

  /** Whether it may be there, which a retained status is enough for. */
  get isExpected(): boolean {
    return performance.now() - this.#vouchedAt < SILENCE_MS;
  }

  hearStatus(status: OnlineStatus, retained: boolean): void {
    const [before, after] = [this.status, status].map((each) => JSON.stringify({ ...each, health: undefined }));
    this.status = status;
    this.run.setSetup(status.setup);
    if (retained) this.#vouchedAt = performance.now();
    if (!retained) this.#heard();
    else if (!this.online) this.#ping();
    if (before === after) return;
    this.retime();
    this.#events.emit('change');
  }

  hearReply(reply: Reply): void {
    if (reply.status?.boot === this.status.boot) this.hearStatus(reply.status, false);
    else this.#heard();
    this.#link.hear(reply);
  }

  hearLive({ sentAt, batch }: LiveMessage): void {
    this.#heard();
    const transit = this.#link.since(sentAt);
    if (transit !== undefined) {
      const latency = transit + Math.min(MAX_BATCH_MS, (batch.to - batch.from) / 1000) / 2;
      this.#latency = (this.#latency ?? latency) * (1 - LATENCY_WEIGHT) + latency * LATENCY_WEIGHT;
    }
    const samples = this.run.push(batch);
    if (!samples) return;
    this.#pit.metrics.liveFrames.inc(batch.frames.count);
    this.#events.emit('samples', this.#id, this.run, samples);
  }

  goOffline(): void {
    this.#vouchedAt = -Infinity;
    this.#link.drop();
    if (!this.online) return;
    this.online = false;
    this.#latency = undefined;
    this.run.endAlarms();
    this.#pit.log.info(`${this.#id} is offline`);
    this.#events.emit('change');
  }

  async command(action: Action, by: string): Promise<void> {
    if (!this.online || !this.#pit.broker.connected) {
      throw new UserError(`${this.#id} is offline, so nothing was sent. Try again when it is back.`, 409);
    }
    await this.#link.command(action, by);
  }

  tick(): void {
    if (!this.isExpected || !this.#pit.broker.connected) this.goOffline();
    else this.#ping();
    if (this.online) void this.model.seek(() => this.#askForModel());
  }

  async retime(): Promise<void> {
    const { selection, session } = this.status;
    const timing = await this.#lines.update(this.run, selection.circuit, session);
    const action = timing && ({ type: 'set-timing', circuit: selection.circuit, timing } as const);
    const text = JSON.stringify(action);
    if (!action || text === this.#sentTiming) return;
    this.#sentTiming = text;
    this.command(action, 'server').catch(() => {
      this.#sentTiming = undefined;
    });
  }

  view(): Omit<Vehicle, 'alarms'> {
    const { state, session, selection, choices, setup, health } = this.status;
    const { car, fault, hash } = this.model;
    const faults = fault
      ? [{ level: 'critical', text: `Its model does not compile: ${fault}`.slice(0, 1000) } as const]
      : [];
    return {
      id: this.#id,
      online: this.online,
      state,
      classic: false,
      lastSeenAt: this.lastSeenAt ? new Date(this.lastSeenAt).toISOString() : undefined,
      model: car && hash,
      session: session && { ...session, elapsed: Math.max(0, this.run.now - session.start) },
      selection,
      choices,
      setup,
      health: { ...health, faults: [...faults, ...health.faults].slice(0, 100) },
      latency: this.#latency && Math.round(this.#latency),
    };
  }

  async close(): Promise<void> {
    this.goOffline();
  }

  #heard(): void {
    this.#vouchedAt = performance.now();
    this.lastSeenAt = Date.now();
    if (this.online) return;
    this.online = true;
    this.#pit.log.info(`${this.#id} is online`);
    this.#events.emit('change');
    this.#ping();
    void this.retime();
  }

  /** A ping that is lost shows as silence. */
  #ping(): void {
    this.#link.ping().catch(() => {});
  }

  /** It is asked for again until it comes. */
  #askForModel(): void {
    if (this.isExpected) this.#link.command({ type: 'send-model' }, 'server').catch(() => {});
  }
}
