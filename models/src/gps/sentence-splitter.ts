import { BATCH_LIMITS } from '../frames/batch.ts';

const DOLLAR = 0x24;
const STAR = 0x2a;
/** Tells a sentence from a `$` that happens to lie in binary data. */
const ADDRESS = /^\$[A-Z][A-Z0-9]{2,9}[,*]/;

/**
 * Cuts NMEA sentences out of any stream of bytes, however it is chunked and whatever lies between them. A sentence
 * ends with its checksum, right or wrong, or else with its line.
 */
export class SentenceSplitter {
  readonly #held = new Uint8Array(BATCH_LIMITS.sentenceLength);
  readonly #ascii = new TextDecoder();
  #length = 0;

  push(bytes: Uint8Array): string[] {
    const sentences: string[] = [];
    const held = this.#held;
    let length = this.#length;
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes[index];
      if (byte === DOLLAR) {
        held[0] = byte;
        length = 1;
      } else if (length > 0) {
        const printable = byte >= 0x20 && byte < 0x7f && length < held.length;
        if (printable) held[length++] = byte;
        const ended = printable ? length > 3 && held[length - 3] === STAR : byte === 0x0a || byte === 0x0d;
        if (ended) {
          const text = this.#ascii.decode(held.subarray(0, length));
          if (ADDRESS.test(text)) sentences.push(text);
        }
        if (ended || !printable) length = 0;
      }
    }
    this.#length = length;
    return sentences;
  }
}
