import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import type { Fleet } from '../cars/fleet.ts';
import type { Pit } from '../pit.ts';
import type { Api } from './api.ts';

const STORE_PATIENCE_MS = 2000;
const healthSchema = z.object({ ok: z.boolean(), store: z.boolean(), broker: z.boolean() });
const tags = ['Server'];

export function healthRoutes(app: Api, fleet: Fleet, { store, broker, metrics }: Pit): void {
  app.get(
    '/healthz',
    {
      config: { public: true },
      schema: {
        tags,
        summary: 'Whether the store and the broker answer',
        response: { 200: healthSchema, 503: healthSchema },
      },
    },
    async (_, reply) => {
      const answers = store.sessions.get('').then(
        () => true,
        () => false,
      );
      const hasStore = await Promise.race([answers, sleep(STORE_PATIENCE_MS, false, { ref: false })]);
      const ok = hasStore && broker.connected;
      return reply.status(ok ? 200 : 503).send({ ok, store: hasStore, broker: broker.connected });
    },
  );

  app.get('/metrics', { schema: { tags, summary: 'Metrics for Prometheus' } }, async (_, reply) => {
    const { type, text } = await metrics.report(fleet.list());
    return reply.type(type).send(text);
  });
}
