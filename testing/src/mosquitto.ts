import { writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { findProgram } from './peers.ts';
import { freePort, isListening } from './ports.ts';
import { Program } from './program.ts';
import type { Scope } from './scope.ts';

export interface Mosquitto {
  url: string;
  port: number;
  program: Program;
}

/** A real Mosquitto on loopback. Give the same port to start it again. */
export async function startMosquitto(
  scope: Scope,
  options: { port?: number; config?: string } = {},
): Promise<Mosquitto> {
  const { port = await freePort(), config = 'allow_anonymous true' } = options;
  const file = join(scope.folder(), 'mosquitto.conf');
  writeFileSync(file, `user ${userInfo().username}\nlistener ${port} 127.0.0.1\nset_tcp_nodelay true\n${config}\n`);
  const program = new Program(scope, findProgram('mosquitto') ?? 'mosquitto', ['-c', file]);
  await program.ready(() => isListening(port));
  return { url: `mqtt://127.0.0.1:${port}`, port, program };
}
