import { answerWithStore } from '../store/answer-with-store.ts';
import { Queries } from './queries.ts';

answerWithStore((store) => new Queries(store));
