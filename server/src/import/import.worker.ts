import { workerData } from 'node:worker_threads';
import { openStore } from '../store/open-store.ts';
import { answerCalls } from '../threads/answer-calls.ts';
import { ImportJob } from './import-job.ts';

answerCalls(async () => {
  const store = await openStore(workerData);
  return { methods: new ImportJob(store), close: () => store.close() };
});
