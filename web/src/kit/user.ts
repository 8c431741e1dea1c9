import { createContext, useContext } from 'react';

export interface User {
  name: string;
  role: string;
  /** Whether this server asks for a log-in. */
  login: boolean;
}

export const UserContext = createContext<User>({ name: '', role: 'viewer', login: true });

/** Whether to show the controls that change something. */
export function useIsOperator(): boolean {
  return useContext(UserContext).role === 'operator';
}
