import type { Topic, Variables } from './topic.ts';

/** Hands each received message to the handler of its topic. */
export class Router<Payload = Buffer> {
  readonly #routes: ((name: string, payload: Payload) => boolean)[] = [];

  on<Pattern extends string>(
    topic: Topic<Pattern>,
    handler: (payload: Payload, variables: Variables<Pattern>) => void,
  ): this {
    this.#routes.push((name, payload) => {
      const variables = topic.match(name);
      if (variables) handler(payload, variables);
      return variables !== undefined;
    });
    return this;
  }

  /** Calls the first handler whose topic matches, and says whether there was one. */
  route(name: string, payload: Payload): boolean {
    return this.#routes.some((route) => route(name, payload));
  }
}
