import type { Laps } from '@pitwall/models/api/run';
import type { Session } from '@pitwall/models/api/sessions';
import { getJson, path } from '../kit/api.ts';
import { fastest } from '../panels/laps/lap-board.ts';

/** As many as have a colour of their own. */
export const MOST_LAPS = 7;

export interface LapChoice {
  session: string;
  lap: number;
}

/** As the address and the API have them: `session:lap,session:lap`. The first is the reference. */
export function writeChoices(choices: readonly LapChoice[]): string {
  return choices.map(({ session, lap }) => `${session}:${lap}`).join();
}

export function readChoices(text: string | undefined): LapChoice[] {
  return [...new Set(text?.split(','))]
    .flatMap((pair) => {
      const [, session, lap] = /^([^:]+):(\d+)$/.exec(pair) ?? [];
      return session ? [{ session, lap: Number(lap) }] : [];
    })
    .slice(0, MOST_LAPS);
}

export function isSameLap(one: LapChoice, other: LapChoice): boolean {
  return one.session === other.session && one.lap === other.lap;
}

export function compareLink(choices: readonly LapChoice[]): string {
  return `/compare?laps=${choices.map(({ session, lap }) => `${encodeURIComponent(session)}:${lap}`).join()}`;
}

/** Each session's best lap, the quickest first. */
export async function bestLaps(sessions: readonly Session[]): Promise<LapChoice[]> {
  if (sessions.length > MOST_LAPS) throw new Error(`Choose at most ${MOST_LAPS} sessions to compare.`);
  const timed = await Promise.all(sessions.map(({ id }) => getJson<Laps>(path`sessions/${id}/laps`)));
  const bests = timed.flatMap(({ laps }, index) => {
    const best = fastest(laps);
    return best ? [{ ...best, session: sessions[index].id }] : [];
  });
  if (bests.length === 0) throw new Error('None of these sessions has a lap. Laps need GPS.');
  return bests.sort((one, other) => one.time - other.time);
}
