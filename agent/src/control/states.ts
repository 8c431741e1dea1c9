import type { AgentState } from '@pitwall/models/wire/messages';

export type Trigger = 'ready' | 'enable' | 'idle' | 'exit';

/** Where each trigger leads from each state. One that is not listed changes nothing. */
export const TRANSITIONS: Record<AgentState, Partial<Record<Trigger, AgentState>>> = {
  INIT: { ready: 'IDLE', exit: 'EXIT' },
  IDLE: { enable: 'ENABLED', exit: 'EXIT' },
  ENABLED: { idle: 'IDLE', exit: 'EXIT' },
  EXIT: {},
};
