import { messageOf } from '@pitwall/models/user-error';
import { useCallback, useState } from 'react';

export interface Action {
  pending: boolean;
  error?: string;
  /** Never rejects: a failure becomes `error`. */
  run(work: () => Promise<unknown>): Promise<void>;
  dismiss(): void;
}

/** The state of something that the user asked for and that takes a while. */
export function useAction(): Action {
  const [state, setState] = useState<{ pending: boolean; error?: string }>({ pending: false });
  const dismiss = useCallback(() => setState({ pending: false }), []);
  const run = useCallback(async (work: () => Promise<unknown>) => {
    setState({ pending: true });
    try {
      await work();
      setState({ pending: false });
    } catch (error) {
      setState({ pending: false, error: messageOf(error) });
    }
  }, []);
  return { ...state, run, dismiss };
}
