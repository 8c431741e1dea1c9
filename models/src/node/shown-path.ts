import { relative, resolve } from 'node:path';

/** A path as messages give it: from the working folder when it lies inside. */
export function shownPath(path: string, cwd = '.'): string {
  const inside = relative(cwd, resolve(cwd, path));
  return inside.startsWith('..') ? resolve(cwd, path) : inside || '.';
}
