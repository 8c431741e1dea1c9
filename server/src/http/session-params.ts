import * as z from 'zod';

/** Of every route under `/sessions/:id`. */
export const sessionParams = z.object({ id: z.string().max(100) });
