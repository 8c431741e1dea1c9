import { workerData } from 'node:worker_threads';
import { openStore } from '../store/open-store.ts';
import { answerCalls } from '../threads/answer-calls.ts';
import { ExportDesk } from './export-desk.ts';

answerCalls(async () => {
  const store = await openStore(workerData);
  return { methods: new ExportDesk(store), close: () => store.close() };
});
