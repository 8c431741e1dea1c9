import type { Session } from '@pitwall/models/api/sessions';
import type { ReactNode } from 'react';

/** In the reader's time zone, and in an order that no country misreads: 2025-06-14 09:30. */
export function formatStart(startedAt: string): string {
  const start = new Date(startedAt);
  const local = new Date(start.getTime() - start.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}

export function StartTime({ session: { startedAt, clock } }: { session: Session }): ReactNode {
  const doubt = "From the car's own clock, which nothing could verify";
  return (
    <time dateTime={startedAt} title={clock === 'car' ? doubt : undefined}>
      {formatStart(startedAt)}
      {clock === 'car' && ' ?'}
    </time>
  );
}

/** Whether all of a session is here. */
export function SessionState({ session: { complete, ended, gapCount } }: { session: Session }): ReactNode {
  const waiting = ended ? 'It has ended, and the car is still sending it' : 'The car is recording, or has more to send';
  return (
    <span className="row">
      {!complete && (
        <span className="tag arriving" title={waiting}>
          Arriving
        </span>
      )}
      {gapCount > 0 && (
        <span className="tag warning" title="The car lost some data. The timeline shows where.">
          {count(gapCount, 'gap')}
        </span>
      )}
      {ended === 'interrupted' && (
        <span className="tag" title="The agent stopped without ending it, as when the car is switched off">
          Interrupted
        </span>
      )}
      {complete && gapCount === 0 && ended !== 'interrupted' && <span className="muted">Complete</span>}
    </span>
  );
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}
