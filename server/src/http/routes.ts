import type { Gate } from '../access/gate.ts';
import { accessRoutes } from '../access/routes.ts';
import type { Fleet } from '../cars/fleet.ts';
import { vehicleRoutes } from '../cars/routes.ts';
import { exportRoutes } from '../export/routes.ts';
import type { History } from '../history/history.ts';
import { historyRoutes } from '../history/routes.ts';
import { importRoutes } from '../import/routes.ts';
import type { Pit } from '../pit.ts';
import type { StoreLocation } from '../store/store.ts';
import type { Api } from './api.ts';
import { apiDocs } from './api-docs.ts';
import { dashboard } from './dashboard.ts';
import { healthRoutes } from './health-routes.ts';
import { layoutRoutes } from './layout-routes.ts';
import { sessionRoutes } from './session-routes.ts';

export interface Served {
  pit: Pit;
  fleet: Fleet;
  gate: Gate;
  history: History;
  location: StoreLocation;
}

/** Every route that the server has. */
export async function addRoutes(app: Api, { pit, fleet, gate, history, location }: Served): Promise<void> {
  const { store, circuits, models } = pit;
  await apiDocs(app);
  healthRoutes(app, fleet, pit);
  await app.register(
    async (api: Api) => {
      vehicleRoutes(api, fleet, pit);
      sessionRoutes(api, history, pit);
      historyRoutes(api, { store, history, circuits, models });
      importRoutes(api, { location, history });
      exportRoutes(api, { location });
      layoutRoutes(api, store);
      accessRoutes(api, gate);
    },
    { prefix: '/api/v1' },
  );
  await dashboard(app);
}
