import type { ReactNode } from 'react';
import type { Standing } from './lap-board.ts';
import './laps.css';

const MARKS = {
  best: { tone: 'best', sign: '◆', words: 'best' },
  improved: { tone: 'good', sign: '▾', words: 'improved' },
};

/** A time in its timing-screen colour, with a sign that says the same. */
export function Timed({ standing, children }: { standing: Standing; children: ReactNode }): ReactNode {
  if (standing === 'plain') return children;
  const { tone, sign, words } = MARKS[standing];
  return (
    <span className={tone}>
      <span className="laps-sign" role="img" aria-label={words} data-sign={sign} />
      {children}
    </span>
  );
}
