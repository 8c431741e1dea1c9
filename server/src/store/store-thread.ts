import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { workerPath } from '@pitwall/models/node/package-path';
import { UserError } from '@pitwall/models/user-error';
import { openStore } from './open-store.ts';
import type { Store, StoreLocation } from './store.ts';

type Part = Exclude<keyof Store, 'close'>;

/** A call with no part closes the store. */
export interface StoreCall {
  id: number;
  part?: Part;
  method: string;
  args: unknown[];
}

/** The answer with id 0 says whether the store opened. Only a `UserError` has a status. */
export interface StoreAnswer {
  id: number;
  result?: unknown;
  failure?: { message: string; status?: number };
}

/** A store that never blocks this thread, so that an fsync or another's long write cannot stall live data. */
export async function openStoreThread(location: StoreLocation): Promise<Store> {
  if (location.mongodbUrl) return openStore(location);
  const worker = new Worker(workerPath('store'), { workerData: location });
  const waiting = new Map<number, (answer: StoreAnswer) => void>();
  let lastId = 0;
  let isClosed = false;

  function answerTo(id: number): Promise<unknown> {
    return new Promise((resolve, reject) => {
      waiting.set(id, ({ result, failure }) => {
        waiting.delete(id);
        if (!failure) resolve(result);
        else reject(failure.status ? new UserError(failure.message, failure.status) : new Error(failure.message));
      });
    });
  }

  async function call(request: Omit<StoreCall, 'id'>): Promise<unknown> {
    if (isClosed) throw new UserError('The server is shutting down.', 503);
    worker.postMessage({ id: ++lastId, ...request });
    return answerTo(lastId);
  }

  function remote<Name extends Part>(part: Name): Store[Name] {
    const get =
      (_: unknown, method: string) =>
      (...args: unknown[]): Promise<unknown> =>
        call({ part, method, args });
    return new Proxy({}, { get }) as Store[Name];
  }

  worker.on('message', (answer: StoreAnswer) => waiting.get(answer.id)?.(answer));
  await answerTo(0);
  return {
    records: remote('records'),
    sessions: remote('sessions'),
    items: remote('items'),
    async close() {
      if (isClosed) return;
      const closed = Promise.all([call({ method: 'close', args: [] }), once(worker, 'exit')]);
      isClosed = true;
      await closed;
    },
  };
}
