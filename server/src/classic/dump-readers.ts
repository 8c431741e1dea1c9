import { MAX_DOCUMENT_BYTES } from '@pitwall/models/classic/document-record';
import { narrowText } from '@pitwall/models/logs/narrow-text';
import { decodeText } from '@pitwall/models/text/decode-text';
import { messageOf } from '@pitwall/models/user-error';
import { EJSON, serialize } from 'bson';

/** A document, or why there is none. `place` follows the file's name in a message. */
export type Found = { place: string } & ({ bson: Uint8Array } | { fault: string });

const [QUOTE, BACKSLASH, OPEN, CLOSE, NEWLINE] = Buffer.from('"\\{}\n');
/** JSON spells a document in a few times the bytes of BSON. */
const MAX_JSON_BYTES = 4 * MAX_DOCUMENT_BYTES;

/** Whether a file starts like `mongodump`'s: a length, then a field that classic documents begin with. */
export function isDump(head: Uint8Array): boolean {
  const start = Buffer.from(head.subarray(0, 32));
  const [name] = start.toString('latin1', 5).split('\0');
  return (
    start.length === 32 &&
    start.readInt32LE() <= MAX_DOCUMENT_BYTES &&
    start[4] < 19 &&
    /^(_?id|timestamp|sessionName)$/.test(name)
  );
}

export function isJsonExport(head: Uint8Array): boolean {
  const text = Buffer.from(head).toString('latin1').replaceAll('\0', '');
  return /^[\s\xbb\xbf\xef\xfe\xff]*\[?\s*\{\s*"/.test(text) && text.includes('"timestamp"');
}

/** BSON documents, one after another. */
export async function* readDump(chunks: AsyncIterable<Buffer>): AsyncGenerator<Found> {
  let held: Buffer = Buffer.alloc(0);
  let offset = 0;
  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    while (held.length >= 4) {
      const place = `: at byte ${offset}`;
      const length = held.readInt32LE();
      if (length < 5 || length > MAX_DOCUMENT_BYTES) {
        return yield { place, fault: `a document claims ${length} bytes, so the rest cannot be read. Dump it again.` };
      }
      if (held.length < length) break;
      yield { place, bson: held.subarray(0, length) };
      held = held.subarray(length);
      offset += length;
    }
  }
  if (held.length > 0) yield { place: `: at byte ${offset}`, fault: 'the file ends inside a document. Copy it again.' };
}

/** `mongoexport`'s extended JSON, or plain JSON: an array of documents, or one after another. */
export async function* readJsonExport(chunks: AsyncIterable<Buffer>): AsyncGenerator<Found> {
  const scanner = new ObjectScanner();
  for await (const chunk of narrowText(chunks)) {
    for (const { line, bytes } of scanner.push(chunk)) yield toBson(`:${line}:1`, bytes);
    if (scanner.held > MAX_JSON_BYTES) break;
  }
  if (scanner.held > 0) yield { place: `:${scanner.start}:1`, fault: 'this document never ends. Export it again.' };
}

function toBson(place: string, json: Uint8Array): Found {
  try {
    return { place, bson: serialize(EJSON.parse(decodeText(json), { relaxed: false })) };
  } catch (error) {
    return { place, fault: `this is not a JSON document: ${messageOf(error)}` };
  }
}

/** Cuts the outermost objects out of JSON that is too large to parse at once. */
class ObjectScanner {
  /** The size of the unfinished object, and its first line. */
  held = 0;
  start = 1;
  #pieces: Buffer[] = [];
  #line = 1;
  #depth = 0;
  #inString = false;
  #escaped = false;

  push(chunk: Buffer): { line: number; bytes: Buffer }[] {
    const objects = [];
    let from = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === NEWLINE) this.#line++;
      if (this.#inString) {
        this.#inString = this.#escaped || byte !== QUOTE;
        this.#escaped = !this.#escaped && byte === BACKSLASH;
      } else if (byte === OPEN) {
        if (this.#depth++ === 0) [from, this.start] = [at, this.#line];
      } else if (this.#depth > 0) {
        this.#inString = byte === QUOTE;
        if (byte !== CLOSE || --this.#depth > 0) continue;
        objects.push({
          line: this.start,
          bytes: Buffer.concat([...this.#pieces.splice(0), chunk.subarray(from, at + 1)]),
        });
      }
    }
    if (this.#depth > 0) this.#pieces.push(chunk.subarray(from));
    this.held = this.#pieces.reduce((sum, piece) => sum + piece.length, 0);
    return objects;
  }
}
