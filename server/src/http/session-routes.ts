import {
  sessionEditSchema,
  sessionFiltersSchema,
  sessionPageSchema,
  sessionQuerySchema,
  sessionSchema,
} from '@pitwall/models/api/sessions';
import { UserError } from '@pitwall/models/user-error';
import { z } from 'zod';
import type { History } from '../history/history.ts';
import type { Pit } from '../pit.ts';
import type { SessionRow } from '../store/store.ts';
import type { Api } from './api.ts';

const tags = ['Sessions'];
const params = z.object({ id: z.string() });

export function sessionRoutes(api: Api, history: History, { store: { sessions }, log }: Pit): void {
  async function find(id: string): Promise<SessionRow> {
    const row = await sessions.get(id);
    if (!row) throw new UserError(`There is no session ${id}. It may have been deleted.`, 404);
    return row;
  }

  api.get(
    '/sessions',
    {
      schema: {
        tags,
        summary: 'Search the sessions, newest first',
        querystring: sessionQuerySchema,
        response: { 200: sessionPageSchema },
      },
    },
    ({ query }) => sessions.list(query),
  );

  api.get(
    '/session-filters',
    { schema: { tags, summary: 'The values that each filter can take', response: { 200: sessionFiltersSchema } } },
    () => sessions.filters(),
  );

  api.patch(
    '/sessions/:id',
    {
      schema: {
        tags,
        params,
        summary: 'Correct or annotate a session',
        body: sessionEditSchema,
        response: { 200: sessionSchema },
      },
    },
    async ({ params: { id }, body }) => {
      await sessions.update(id, body);
      history.touch(id);
      return find(id);
    },
  );

  api.delete(
    '/sessions/:id',
    { schema: { tags, params, summary: 'Delete a session for good' } },
    async ({ params: { id }, user }, reply) => {
      const { name } = await find(id);
      await sessions.delete(id);
      log.info(`${user.name} deleted the session ${name}`);
      return reply.status(204).send();
    },
  );
}
