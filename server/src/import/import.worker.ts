import { answerWithStore } from '../store/answer-with-store.ts';
import { ImportJob } from './import-job.ts';

answerWithStore((store) => new ImportJob(store));
