import type { Circuits } from '../circuits/circuits.ts';
import { circuitRoutes } from '../circuits/routes.ts';
import type { Api } from '../http/api.ts';
import type { ModelLibrary } from '../models/model-library.ts';
import { modelRoutes } from '../models/routes.ts';
import type { Store } from '../store/store.ts';
import { editRoutes } from './edit-routes.ts';
import type { History } from './history.ts';
import { queryRoutes } from './query-routes.ts';

/** Everything about a stored session, and the circuits and models that decide how it reads. */
export function historyRoutes(
  api: Api,
  { store, history, circuits, models }: { store: Store; history: History; circuits: Circuits; models: ModelLibrary },
): void {
  queryRoutes(api, history);
  editRoutes(api, store, history);
  circuitRoutes(api, circuits, (name) => history.retime(name));
  modelRoutes(api, models, (uploads) => history.queries.call('addModel', uploads));
}
