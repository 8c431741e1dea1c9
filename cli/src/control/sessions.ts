import type { Session, SessionPage } from '@pitwall/models/api/sessions';
import { UserError } from '@pitwall/models/user-error';
import { counted } from '../counted.ts';
import { ServerClient } from '../server-client.ts';
import type { ServerOptions } from '../server-options.ts';
import { formatDuration, formatTable } from './table.ts';

const FILTERS = ['search', 'vehicle', 'pilot', 'race', 'circuit'] as const;
const HEADINGS = ['ID', 'NAME', 'CAR', 'CIRCUIT', 'DURATION', 'FRAMES', 'LAPS', 'BEST', 'STATE'];
/** The most that the server gives at once. */
const PAGE = 1000;

type Options = ServerOptions & Partial<Record<(typeof FILTERS)[number], string>> & { limit: number; json?: boolean };

export async function listSessions(options: Options): Promise<void> {
  if (!Number.isInteger(options.limit) || options.limit < 1)
    throw new UserError('--limit takes a whole number from 1.');
  const client = new ServerClient(options);
  const query = new URLSearchParams();
  for (const filter of FILTERS) if (options[filter] !== undefined) query.set(filter, options[filter]);

  const sessions: Session[] = [];
  let next: string | null;
  do {
    query.set('limit', `${Math.min(PAGE, options.limit - sessions.length)}`);
    const page = await client.json<SessionPage>(`sessions?${query}`);
    sessions.push(...page.sessions);
    next = page.next;
    query.set('cursor', next ?? '');
  } while (next && sessions.length < options.limit);

  if (options.json) console.log(JSON.stringify({ sessions, next }));
  else if (sessions.length > 0) console.log(formatTable([HEADINGS, ...sessions.map(rowOf)]));
  else if (FILTERS.some((filter) => query.has(filter))) console.error('No session matches.');
  else console.error('No sessions. "pitwall enable" records one, and "pitwall import" reads a log.');
  if (next && !options.json) console.error('There are more: raise --limit.');
}

function rowOf({ id, name, vehicle, circuit, duration, frames, summary, complete, gapCount }: Session): string[] {
  const best = summary?.bestLap === undefined ? '-' : formatDuration(summary.bestLap, 3);
  const gaps = gapCount === 0 ? '' : `, ${counted(gapCount, 'gap')}`;
  const state = `${complete ? 'complete' : 'arriving'}${gaps}`;
  return [id, name, vehicle, circuit, formatDuration(duration), `${frames}`, `${summary?.laps ?? '-'}`, best, state];
}
