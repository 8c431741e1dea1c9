import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { messageOf, UserError } from '@pitwall/models/user-error';
import { openSqliteStore } from './sqlite/sqlite-store.ts';
import type { StoreLocation } from './store.ts';
import type { StoreAnswer, StoreCall } from './store-thread.ts';

const port = parentPort as MessagePort;

async function answer(id: number, work: () => Promise<unknown>): Promise<void> {
  try {
    port.postMessage({ id, result: await work() } satisfies StoreAnswer);
  } catch (error) {
    const failure = { message: messageOf(error), status: error instanceof UserError ? error.statusCode : undefined };
    port.postMessage({ id, failure } satisfies StoreAnswer);
  }
}

await answer(0, async () => {
  const store = await openSqliteStore((workerData as StoreLocation).data);
  port.on('message', async ({ id, part, method, args }: StoreCall) => {
    await answer(id, () => (part ? Reflect.get(store[part], method)(...args) : store.close()));
    if (!part) port.close();
  });
});
