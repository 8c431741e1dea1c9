import { open, readFile, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { FormatError } from '@pitwall/models/bytes/byte-reader';
import { messageOf } from '@pitwall/models/user-error';
import { parseJson } from '@pitwall/models/wire/record-codec';
import type { z } from 'zod';
import type { Log } from '../log.ts';

/** A new name survives a power cut only once its folder is synced. Windows has no such call. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

/** A JSON file that a power cut leaves either as it was or as it was meant to be. */
export class SavedFile<Value> {
  readonly #path: string;
  readonly #schema: z.ZodType<Value>;
  #saving: Promise<unknown> = Promise.resolve();

  constructor(path: string, schema: z.ZodType<Value>) {
    this.#path = path;
    this.#schema = schema;
  }

  /** A damaged file is set aside, and counts as none. */
  async load(log: Log): Promise<Value | undefined> {
    try {
      return parseJson(this.#schema, await readFile(this.#path), this.#path);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT') return undefined;
      // A sector that has failed is damage too, and must not keep the car from recording.
      if (!(error instanceof FormatError) && code !== 'EIO') throw error;
      const aside = `${this.#path}.damaged-${Date.now()}`;
      await rename(this.#path, aside);
      log('warning', `${messageOf(error)}. It is set aside as ${aside}`);
      return undefined;
    }
  }

  save(value: Value): Promise<void> {
    const text = `${JSON.stringify(value, undefined, 2)}\n`;
    const saved = this.#saving.then(() => this.#write(text));
    this.#saving = Promise.allSettled([saved]);
    return saved;
  }

  /** Resolves when no save is under way. */
  async settled(): Promise<void> {
    await this.#saving;
  }

  async #write(text: string): Promise<void> {
    const draft = `${this.#path}.new`;
    const file = await open(draft, 'w', 0o600);
    try {
      await file.writeFile(text);
      await file.datasync();
    } finally {
      await file.close();
    }
    await rename(draft, this.#path);
    await syncFolder(dirname(this.#path));
  }
}
