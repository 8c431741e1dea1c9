/** A client that has not yet said who it is gets this much. */
const MAX_CONNECT_BYTES = 1 << 16;
/** The largest classic document. A record has a lower limit, which is answered in words. */
export const MAX_PACKET_BYTES = 16 << 20;

/** Follows the lengths in one client's MQTT stream, because aedes would gather a packet of 256 MB before judging it. */
export class PacketSizes {
  #limit = MAX_CONNECT_BYTES;
  /** The bytes read of this packet's head, the length that they give, and the bytes of its body still to come. */
  #head = 0;
  #length = 0;
  #body = 0;

  /** Takes the next bytes, and says whether every packet so far is within its limit. */
  allows(chunk: Uint8Array): boolean {
    for (let at = 0; at < chunk.length; ) {
      const skipped = Math.min(this.#body, chunk.length - at);
      this.#body -= skipped;
      at += skipped;
      if (at < chunk.length && !this.#readHead(chunk[at++])) return false;
    }
    return true;
  }

  #readHead(byte: number): boolean {
    if (this.#head++ === 0) return true;
    this.#length += (byte & 127) * 128 ** (this.#head - 2);
    if (this.#length > this.#limit || this.#head > 5) return false;
    if (byte < 128) [this.#body, this.#head, this.#length, this.#limit] = [this.#length, 0, 0, MAX_PACKET_BYTES];
    return true;
  }
}
