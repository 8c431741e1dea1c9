import { type ReactNode, useEffect, useState } from 'react';
import { ApiError, getJson, LOGGED_OUT, RETRY_MS } from '../kit/api.ts';
import { Empty } from '../kit/empty.tsx';
import { type User, UserContext } from '../kit/user.ts';
import { LoginPage } from './login-page.tsx';
import { Shell } from './shell.tsx';

type Visitor = User | 'unknown' | 'unreachable' | 'stranger';

/** Finds out who is here, then shows them the log-in or the dashboard. The address is kept either way. */
export function App(): ReactNode {
  const [visitor, setVisitor] = useState<Visitor>('unknown');
  const asking = visitor === 'unknown' || visitor === 'unreachable';

  useEffect(() => {
    const onLoggedOut = (): void => setVisitor('stranger');
    window.addEventListener(LOGGED_OUT, onLoggedOut);
    return () => window.removeEventListener(LOGGED_OUT, onLoggedOut);
  }, []);

  useEffect(() => {
    if (!asking) return undefined;
    let retry: number | undefined;
    const ask = (): void => {
      getJson<User>('me').then(setVisitor, (error: unknown) => {
        if (error instanceof ApiError && error.status === 401) return;
        setVisitor('unreachable');
        retry = window.setTimeout(ask, RETRY_MS);
      });
    };
    ask();
    return () => clearTimeout(retry);
  }, [asking]);

  if (visitor === 'stranger') return <LoginPage onLoggedIn={() => setVisitor('unknown')} />;
  if (asking) {
    return (
      <main className="page">
        <Empty title="Connecting to the server…">
          {visitor === 'unreachable' && 'It does not answer. Check that it is running. This page keeps trying.'}
        </Empty>
      </main>
    );
  }
  return (
    <UserContext value={visitor}>
      <Shell />
    </UserContext>
  );
}
