import { messageOf, UserError } from '@pitwall/models/user-error';
import type { Action, Command, OnlineStatus, Reply } from '@pitwall/models/wire/messages';
import { monotonicMs } from '../clock.ts';

/** MQTT may deliver a command twice, but only within moments. */
const REMEMBERED = 256;

export type Handlers = {
  [Type in Action['type']]: (action: Extract<Action, { type: Type }>, by: string) => void | Promise<void>;
};

/** Carries out the pit wall's commands one at a time: each once, and none that is late or meant for another boot. */
export class Commands {
  readonly #boot: string;
  readonly #handlers: Handlers;
  readonly #status: () => OnlineStatus;
  /** Each recent command's error, if it had one. */
  readonly #outcomes = new Map<string, Promise<string | undefined>>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(boot: string, handlers: Handlers, status: () => OnlineStatus) {
    this.#boot = boot;
    this.#handlers = handlers;
    this.#status = status;
  }

  async answer(command: Command): Promise<Reply> {
    const { id, action, by } = command;
    if (action.type === 'ping') {
      this.#handlers.ping(action, by);
      return { id, boot: this.#boot, monotonic: monotonicMs() };
    }
    let outcome = this.#outcomes.get(id);
    if (!outcome) {
      outcome = this.#last.then(() => this.#carryOut(command));
      this.#last = outcome;
      this.#outcomes.set(id, outcome);
      const [oldest] = this.#outcomes.keys();
      if (this.#outcomes.size > REMEMBERED) this.#outcomes.delete(oldest);
    }
    const error = await outcome;
    return { id, boot: this.#boot, monotonic: monotonicMs(), error, status: this.#status() };
  }

  async #carryOut({ action, by, boot, deadline }: Command): Promise<string | undefined> {
    try {
      // Sending the model changes nothing, so it cannot be too late.
      if (action.type !== 'send-model') {
        if (boot !== this.#boot) throw new UserError('The car has restarted since this was asked. Ask again.');
        if (!(monotonicMs() <= (deadline ?? 0)))
          throw new UserError('The command reached the car too late. Ask again.');
      }
      const handler = this.#handlers[action.type] as (action: Action, by: string) => void | Promise<void>;
      await handler(action, by);
      return undefined;
    } catch (error) {
      return messageOf(error).slice(0, 1000);
    }
  }
}
