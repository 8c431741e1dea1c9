import { workerData } from 'node:worker_threads';
import { openStore } from '../store/open-store.ts';
import { answerCalls } from '../threads/answer-calls.ts';
import { Queries } from './queries.ts';

answerCalls(async () => {
  const store = await openStore(workerData);
  return { methods: new Queries(store), close: () => store.close() };
});
