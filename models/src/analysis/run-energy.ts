import { NO_SAMPLES, type Samples } from '../series/series.ts';
import { inTimeOrder, PATIENCE, RunTotal } from './run-total.ts';
import { type CarRoles, type Measure, measureOf } from './run-units.ts';

const JOULES_PER_KWH = 3.6e6;

/** Kilowatt-hours out of the pack and back into it. */
export class RunEnergy {
  readonly used = new RunTotal();
  readonly regenerated = new RunTotal();
  readonly inputs: string[];
  heard = false;
  /** The power is the product of these: voltage and current, or the power alone. */
  readonly #measures: readonly Measure[];
  readonly #latest: { time: number; value: number }[];

  private constructor(measures: readonly Measure[]) {
    this.#measures = measures;
    this.#latest = measures.map(() => ({ time: -Infinity, value: 0 }));
    this.inputs = measures.map(({ channel }) => channel);
  }

  /** Voltage times current comes first, since a pack often reports its power in whole kilowatts. */
  static of(car: CarRoles): RunEnergy | undefined {
    const voltage = measureOf(car, 'pack_voltage');
    const current = measureOf(car, 'pack_current');
    if (voltage && current) return new RunEnergy([voltage, current]);
    const power = measureOf(car, 'pack_power');
    return power && new RunEnergy([power]);
  }

  push(samples: Samples): void {
    const latest = this.#latest;
    const sources = this.inputs.map((channel) => samples.get(channel) ?? NO_SAMPLES);
    inTimeOrder(sources, (source, time, value) => {
      this.heard = true;
      latest[source].time = time;
      latest[source].value = value * this.#measures[source].factor;
      let rate = 1 / JOULES_PER_KWH;
      for (const factor of latest) rate *= time - factor.time <= PATIENCE ? factor.value : 0;
      this.used.add(time, Math.max(0, rate));
      this.regenerated.add(time, Math.max(0, -rate));
    });
  }

  /** The current from before a gap says nothing of the time after it, while the voltage hardly moves. */
  skip(): void {
    this.#latest[this.#latest.length - 1].time = -Infinity;
    this.used.skip();
    this.regenerated.skip();
  }
}
