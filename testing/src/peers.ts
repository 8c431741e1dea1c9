import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const checkout = resolve(import.meta.dirname, '../..');

/** The Python that has the oracles of `requirements.txt`. */
export const python = join(checkout, '.cache/python/bin/python');

/** The `node` of another major version. */
export function otherNode(major: 20 | 24): string {
  return join(checkout, `.cache/node${major}/node_modules/node-linux-${process.arch}/bin/node`);
}

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find((file) => existsSync(file));
}

/** A file of the public test data, which is kept outside the project. */
export function corpus(...parts: string[]): string {
  return resolve(process.env.PITWALL_CORPUS ?? 'no-corpus', ...parts);
}

function isPresent(peer: string): boolean {
  if (peer === 'corpus') return existsSync(corpus('README.md'));
  if (['python', 'node20', 'node24'].includes(peer)) return existsSync(join(checkout, '.cache', peer, '.installed'));
  if (peer === 'mongodb') return Boolean(process.env.MONGODB_URL) || isPresent('python');
  return findProgram(peer) !== undefined;
}

/**
 * For `describe.skipIf`: whether any of `corpus`, `python`, `mongodb` or the named programs is missing. In CI
 * only the corpus may be, since everything else can be installed.
 */
export function lacks(suite: string, ...peers: string[]): boolean {
  const missing = peers.filter((peer) => !isPresent(peer));
  if (missing.length === 0) return false;
  const reason = `"${suite}" needs ${missing.join(' and ')}`;
  if (process.env.CI && missing.some((peer) => peer !== 'corpus')) throw new Error(reason);
  process.stderr.write(`Skipped: ${reason}\n`);
  return true;
}
