import { setTimeout as sleep } from 'node:timers/promises';
import { monotonic } from './clock.ts';

/** Waits for a condition, but no longer than `ms`. */
export async function waitFor(condition: () => boolean, ms = Number.POSITIVE_INFINITY): Promise<void> {
  const started = monotonic();
  for (let waited = 0; !condition() && waited < ms; waited = monotonic() - started) {
    await sleep(Math.min(50, 1 + waited / 4));
  }
}
