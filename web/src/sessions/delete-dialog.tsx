import type { Session } from '@pitwall/models/api/sessions';
import type { ReactNode } from 'react';
import { path, send } from '../kit/api.ts';
import { FormDialog } from '../kit/dialog.tsx';
import { forEachSession } from './for-each-session.ts';
import { count } from './session-facts.tsx';

const MOST_NAMED = 8;

interface DeleteDialogProps {
  sessions: readonly Session[];
  onDone(): void;
  onClose(): void;
}

export function DeleteDialog({ sessions, onDone, onClose }: DeleteDialogProps): ReactNode {
  async function remove(): Promise<void> {
    await forEachSession(sessions, ({ id }) => send('DELETE', path`sessions/${id}`));
    onDone();
  }

  return (
    <FormDialog
      danger
      title={`Delete ${count(sessions.length, 'session')}?`}
      action="Delete for good"
      pending="Deleting…"
      onSubmit={remove}
      onClose={onClose}
    >
      <ul>
        {sessions.slice(0, MOST_NAMED).map(({ id, name }) => (
          <li key={id} className="clip">
            {name}
          </li>
        ))}
        {sessions.length > MOST_NAMED && <li>and {sessions.length - MOST_NAMED} more</li>}
      </ul>
      <p className="muted">
        This cannot be undone.{' '}
        {sessions.some(({ complete }) => !complete) && 'What the car has yet to send is lost too.'}
      </p>
    </FormDialog>
  );
}
