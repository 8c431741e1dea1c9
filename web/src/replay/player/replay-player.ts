import type { SessionDetail, Statistics } from '@pitwall/models/api/history';
import type { BusRow } from '@pitwall/models/api/run';
import { indexAt, NO_SAMPLES, type Range, type Series } from '@pitwall/models/series/series';
import { messageOf } from '@pitwall/models/user-error';
import { FrameSignal } from '../../player/frame-signal.ts';
import type { Player, Reading, Run, Table } from '../../player/player.ts';
import { clamp } from '../../player/ranges.ts';
import { lifetime } from '../../player/staleness.ts';
import { type Archive, toColumn } from './archive.ts';
import { Demand } from './demand.ts';
import { Errand } from './errand.ts';
import { ReadingCache } from './reading-cache.ts';
import { type Recorded, recordedOf, samplesKey } from './recorded-run.ts';
import { SeriesCache } from './series-cache.ts';
import { Transport } from './transport.ts';

/** The pause between two requests of a kind, in ms. A session that is still arriving is polled at its own. */
const REST = { series: 60, readings: 30, bus: 200, session: 1500 };
/** A hidden tab gets no frames, and must not leap ahead when it is shown again. */
const LONGEST_FRAME_SECONDS = 0.5;
/** A step goes this far when nothing on show has a period. */
const DEFAULT_STEP = 0.01;

/** Plays a stored session, fetching only what the panels show. */
export class ReplayPlayer implements Player {
  readonly kind = 'replay';
  readonly transport = new Transport(() => this.#moved());
  readonly #archive: Archive;
  readonly #signal = new FrameSignal();
  readonly #series: SeriesCache;
  readonly #readings: ReadingCache;
  readonly #demand: Demand;
  readonly #errands: Record<keyof typeof REST, Errand>;
  readonly #failures = new Map<string, string>();
  readonly #busListeners = new Set<(rows: readonly BusRow[]) => void>();
  #recorded: Recorded;
  #cursor: number | undefined;
  #busTime: number | undefined;
  #lastFrame: number | undefined;

  constructor(archive: Archive, recorded: Recorded) {
    this.#archive = archive;
    this.#recorded = recorded;
    this.#series = new SeriesCache(archive);
    this.#readings = new ReadingCache(archive);
    this.#demand = new Demand((channels) => {
      for (const channel of channels) {
        this.#series.forget(channel);
        this.#readings.forget(channel);
      }
      this.#signal.raise();
    });
    this.#errands = {
      series: this.#errand('series', () => this.#loadSeries()),
      readings: this.#errand('readings', () => this.#loadReadings()),
      bus: this.#errand('bus', () => this.#loadBus()),
      session: this.#errand('session', () => this.reload()),
    };
    this.subscribe(() => this.#play());
    this.#adopt(recorded);
  }

  session = (): SessionDetail => this.#recorded.detail;
  run = (): Run => this.#recorded.run;
  bounds = (): Range => this.transport.bounds;
  view = (): Range => this.transport.view;
  time = (): number => this.#cursor ?? this.transport.place.playhead;
  cursor = (): number | undefined => this.#cursor;
  setView = (range?: Range): void => this.transport.setView(range);
  want = (channels: readonly string[]): (() => void) => this.#demand.wants.add(channels);
  subscribe = (listener: () => void): (() => void) => this.#signal.subscribe(listener);
  period = (channel: string): number | undefined => this.#recorded.channels.get(channel)?.period;
  refresh = (): void => this.#errands.session.ask();
  statistics = (channels: readonly string[], range: Range): Promise<Statistics[]> =>
    this.#archive.statistics(this.#recordedAmong(channels), range);
  /** Why a request is failing, while one is. */
  failure = (): string | undefined => this.#failures.values().next().value;
  /** Whether a trace has nothing to draw yet. */
  loading = (): boolean => this.drawn().some((channel) => this.#series.series(channel) === NO_SAMPLES);
  /** The channels that panels draw over time. */
  drawn = (): string[] => this.#recordedAmong(this.#demand.drawn);

  setCursor(time: number | undefined): void {
    this.#cursor = time === undefined ? undefined : clamp(time, this.bounds());
    this.#moved();
  }

  seek(time: number): void {
    // A pointer that rests on a trace must not hide a move made with the keyboard.
    this.#cursor = undefined;
    this.transport.seek(time);
  }

  /** Pauses, and moves to the next or the previous sample of any channel that is drawn. */
  step(direction: 1 | -1): void {
    const { playhead } = this.transport.place;
    const strides = this.drawn().map((channel) => {
      const t = this.#series.exact(channel, playhead)?.t ?? [];
      const at = indexAt(t, playhead);
      const neighbour = direction > 0 ? t[at + 1] : t[t[at] < playhead ? at : at - 1];
      return neighbour ?? playhead + direction * (this.period(channel) ?? Number.POSITIVE_INFINITY);
    });
    const moves = strides.filter((time) => Number.isFinite(time) && time !== playhead);
    this.transport.setPlaying(false);
    if (moves.length === 0) this.seek(playhead + direction * DEFAULT_STEP);
    else this.seek(direction > 0 ? Math.min(...moves) : Math.max(...moves));
  }

  series(channel: string): Series {
    if (this.#demand.note('drawn', channel)) this.#errands.series.ask();
    return this.#series.series(channel);
  }

  reading(channel: string): Reading | undefined {
    if (this.#demand.note('read', channel)) this.#errands.readings.ask();
    const exact = this.#series.exact(channel, this.time());
    if (exact) {
      const at = indexAt(exact.t, this.time());
      return this.#reading(channel, exact.t[at], exact.v[at], this.time());
    }
    const { sample, asked = 0 } = this.#readings.answer(channel) ?? {};
    return sample && this.#reading(channel, sample.time, sample.value ?? Number.NaN, asked);
  }

  async table(channels: readonly string[], range: Range, points: number): Promise<Table> {
    const known = this.#recordedAmong(channels);
    const { t, columns } = known.length > 0 ? await this.#archive.table(known, range, points) : { t: [], columns: [] };
    const valuesOf = (channel: string) => columns.find((column) => column.channel === channel)?.v ?? t.map(() => null);
    return { t: toColumn(t), columns: channels.map((channel) => toColumn(valuesOf(channel))) };
  }

  watchBus(listener: (rows: readonly BusRow[]) => void): () => void {
    this.#busListeners.add(listener);
    this.#busTime = undefined;
    this.#errands.bus.ask();
    return () => this.#busListeners.delete(listener);
  }

  async addNote(text: string): Promise<void> {
    await this.#archive.addNote(this.transport.place.playhead, text);
    await this.reload();
  }

  /** Reads the session again, after it was changed. */
  async reload(): Promise<void> {
    const [detail, laps] = await Promise.all([this.#archive.detail(), this.#archive.laps()]);
    this.#adopt(recordedOf(detail, laps, this.#recorded));
  }

  close(): void {
    this.transport.setPlaying(false);
    for (const errand of Object.values(this.#errands)) errand.stop();
  }

  #adopt(recorded: Recorded): void {
    if (samplesKey(recorded) !== samplesKey(this.#recorded)) {
      this.#series.outdate();
      this.#readings.outdate();
      this.#busTime = undefined;
    }
    this.#recorded = recorded;
    const { duration, complete } = recorded.detail;
    if (duration !== this.transport.bounds.to) this.transport.bounds = { from: 0, to: duration };
    this.transport.growing = !complete;
    if (!complete) this.refresh();
    this.#moved();
  }

  #reading(channel: string, time: number, value: number, now: number): Reading {
    return { time, value, stale: now - time > lifetime(this.period(channel)) };
  }

  #recordedAmong(channels: Iterable<string>): string[] {
    return [...channels].filter((channel) => this.#recorded.channels.has(channel));
  }

  #loadSeries(): Promise<void> {
    return this.#series.load(this.drawn(), this.view(), this.bounds(), () => this.#moved());
  }

  #loadReadings(): Promise<void> {
    const time = this.time();
    const thinned = this.#recordedAmong(this.#demand.read).filter((channel) => !this.#series.exact(channel, time));
    return this.#readings.load(thinned, time, () => this.#signal.raise());
  }

  async #loadBus(): Promise<void> {
    const time = this.time();
    if (this.#busListeners.size === 0 || this.#busTime === time) return;
    const rows = await this.#archive.bus(time);
    this.#busTime = time;
    for (const listener of this.#busListeners) listener(rows);
  }

  #errand(name: keyof typeof REST, work: () => Promise<void>): Errand {
    return new Errand(work, REST[name], (error) => {
      if (error !== undefined) this.#failures.set(name, messageOf(error));
      if (error !== undefined || this.#failures.delete(name)) this.#signal.raise();
    });
  }

  #moved(): void {
    for (const name of ['series', 'readings', 'bus'] as const) this.#errands[name].ask();
    this.#signal.raise();
  }

  /** Moving the playhead raises the signal, which brings this back on the next frame. */
  #play(): void {
    const now = performance.now();
    this.transport.advance(Math.min(LONGEST_FRAME_SECONDS, (now - (this.#lastFrame ?? now)) / 1000));
    this.#lastFrame = this.transport.playing ? now : undefined;
  }
}
