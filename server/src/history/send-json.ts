import type { FastifyReply } from 'fastify';
import type { Json } from './queries.ts';

/** Passes on what a worker wrote. The route's response schema then only documents it. */
export async function sendJson(reply: FastifyReply, json: Promise<Json>): Promise<never> {
  const body = await json;
  return reply.type('application/json; charset=utf-8').send(body) as never;
}
