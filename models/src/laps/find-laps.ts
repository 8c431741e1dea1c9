import type { Fix, Lap, Timing } from './lap.ts';
import { LapTimer } from './lap-timer.ts';

/** The laps of a whole run, with the lines that timed them. A given gate is used wherever it is. */
export function findLaps(fixes: Iterable<Fix>, timing: Timing): { laps: Lap[]; timing: Timing; automatic: boolean } {
  const timer = new LapTimer(timing, { insist: true });
  for (const fix of fixes) timer.push(fix);
  return { laps: timer.laps.map(({ lap }) => lap), ...timer.lines() };
}
