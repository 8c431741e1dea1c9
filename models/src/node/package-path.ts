import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'models', 'cars'))) {
    if (folder === dirname(folder)) throw new Error('This copy of Pitwall has no models/cars folder: reinstall it.');
    folder = dirname(folder);
  }
  return folder;
}

const root = findRoot();

/** A file shipped with Pitwall, whether the code runs from a checkout or from the installed bundle. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}

/** The bundle of the source file `<name>.worker.ts`. */
export function workerPath(name: string): string {
  return packagePath('dist', `${name}.worker.js`);
}
