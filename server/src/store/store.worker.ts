import { workerData } from 'node:worker_threads';
import { answerCalls } from '../threads/answer-calls.ts';
import { openSqliteStore } from './sqlite/sqlite-store.ts';
import type { StoreLocation } from './store.ts';
import type { StoreCalls } from './store-thread.ts';

answerCalls(async () => {
  const store = await openSqliteStore((workerData as StoreLocation).data);
  const methods: StoreCalls = { call: (part, method, args) => Reflect.get(store[part], method)(...args) };
  return { methods, close: () => store.close() };
});
