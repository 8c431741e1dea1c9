import type { ReactNode } from 'react';

/** A list that scrolls may hold nothing to focus, and must still be reachable by keyboard. */
export const REACHABLE = { tabIndex: 0 };

export function ScrollRegion({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <section className="scroll" aria-label={label} {...REACHABLE}>
      {children}
    </section>
  );
}
