import { answerWithStore } from '../store/answer-with-store.ts';
import { ExportDesk } from './export-desk.ts';

answerWithStore((store) => new ExportDesk(store));
