import { type ReactNode, useEffect, useState } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { Boundary } from '../kit/boundary.tsx';
import { Empty } from '../kit/empty.tsx';
import { Connection, ConnectionContext, useFleet } from '../live/connection.ts';
import { PAGES } from './pages.ts';
import { TopBar } from './top-bar.tsx';

function LostBanner(): ReactNode {
  if (useFleet().server !== 'lost') return null;
  return (
    <p className="lost-banner" role="alert">
      <strong>The server is lost.</strong> Reconnecting by itself. A car that is recording keeps its data and delivers
      it later.
    </p>
  );
}

export function Shell(): ReactNode {
  const [connection] = useState(() => new Connection());
  const [location] = useLocation();
  useEffect(() => connection.open(), [connection]);
  return (
    <ConnectionContext value={connection}>
      <TopBar />
      <main className="page">
        <LostBanner />
        <Boundary key={location} what="the page">
          <Switch>
            {Object.entries(PAGES).map(([route, Page]) => (
              <Route key={route} path={route}>
                <Page />
              </Route>
            ))}
            <Route>
              <Empty title="There is no such page">
                <Link href="/">Go to the live view</Link>
              </Empty>
            </Route>
          </Switch>
        </Boundary>
      </main>
    </ConnectionContext>
  );
}
