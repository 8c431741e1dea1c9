import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { python } from './peers.ts';

/** Runs Python source with `args` in `sys.argv[1:]` and `input` as JSON on stdin, and parses the JSON it prints. */
export async function runPython<Result>(source: string, args: string[] = [], input?: unknown): Promise<Result> {
  const running = promisify(execFile)(python, ['-c', source, ...args], { maxBuffer: 1 << 30 });
  running.child.stdin?.end(input === undefined ? undefined : JSON.stringify(input));
  return JSON.parse((await running).stdout);
}
