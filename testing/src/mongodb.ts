import { randomUUID } from 'node:crypto';
import { python } from './peers.ts';
import { freePort, isListening } from './ports.ts';
import { Program } from './program.ts';
import type { Scope } from './scope.ts';

export interface MongoServer {
  /** With a database's name. */
  url: string;
  port: number;
  folder: string;
  program: Program;
}

/** SecantusDB, an independent server of MongoDB's wire protocol. Give the same port and folder to start it again. */
export async function startSecantus(
  scope: Scope,
  options: { port?: number; folder?: string } = {},
): Promise<MongoServer> {
  const { port = await freePort(), folder = scope.folder() } = options;
  const flags = [
    '--host',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--storage-path',
    folder,
    '--standalone',
    '--sync-on-commit',
  ];
  const program = new Program(scope, python, ['-m', 'secantus', ...flags, '--log-level', 'ERROR'], { cwd: folder });
  await program.ready(() => isListening(port));
  return { url: `mongodb://127.0.0.1:${port}/pitwall`, port, folder, program };
}

/** An empty database: on the real MongoDB at `MONGODB_URL` if that is set, else on a new SecantusDB. */
export async function emptyDatabase(scope: Scope): Promise<string> {
  if (!process.env.MONGODB_URL) return (await startSecantus(scope)).url;
  const url = new URL(process.env.MONGODB_URL);
  url.pathname = `pitwall_test_${randomUUID().slice(0, 8)}`;
  return url.href;
}
