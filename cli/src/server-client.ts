import { messageOf, UserError } from '@pitwall/models/user-error';
import { DEFAULT_SERVER, type ServerOptions } from './server-options.ts';

/** Calls a server's API, and turns every way that can fail into one clear line. */
export class ServerClient {
  readonly #base: URL;
  readonly #headers: Record<string, string>;

  constructor({ server = DEFAULT_SERVER, token }: ServerOptions) {
    const address = server.includes('://') ? server : `http://${server}`;
    if (!URL.canParse(address))
      throw new UserError(`"${server}" is not a server's address, such as ${DEFAULT_SERVER}.`);
    this.#base = new URL(address);
    this.#headers = token ? { authorization: `Bearer ${token}` } : {};
  }

  /** `path` follows `/api/v1/`. */
  async request(path: string, init: RequestInit = {}): Promise<Response> {
    const { origin } = this.#base;
    const headers = { ...this.#headers, ...(init.headers as Record<string, string>) };
    const response = await fetch(`${origin}/api/v1/${path}`, { ...init, headers }).catch((error: Error) => {
      const reason = (error.cause as NodeJS.ErrnoException | undefined)?.code ?? messageOf(error.cause ?? error);
      throw new UserError(
        `Cannot reach ${origin} (${reason}). Start "pitwall server", or give its address with --server.`,
      );
    });
    if (response.ok) return response;
    if (response.status === 401)
      throw new UserError(`${origin} needs a log-in: give a valid --token or PITWALL_TOKEN.`);
    const body = (await response.json().catch(() => undefined)) as { message?: string } | undefined;
    throw new UserError(body?.message ?? `${origin} answered ${response.status}. Is it a Pitwall server?`);
  }

  async json<Answer>(path: string, method = 'GET', body?: object): Promise<Answer> {
    const content = body && { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
    const response = await this.request(path, { method, ...content, signal: AbortSignal.timeout(60_000) });
    return (await response.json().catch(() => {
      throw new UserError(`${this.#base.origin} did not answer with JSON. Is it a Pitwall server?`);
    })) as Answer;
  }
}
