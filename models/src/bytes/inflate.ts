import { inflateRawSync } from 'node:zlib';
import { messageOf } from '../user-error.ts';
import { FormatError } from './byte-reader.ts';

/** Inflates raw deflate, and gives up as soon as it grows past `limit` bytes. */
export function inflate(bytes: Uint8Array, limit: number, what: string): Buffer {
  try {
    return inflateRawSync(bytes, { maxOutputLength: Math.max(1, limit) });
  } catch (error) {
    const reason = error instanceof RangeError ? `it grows past ${limit} bytes` : messageOf(error);
    throw new FormatError(`${what} does not inflate: ${reason}`);
  }
}
