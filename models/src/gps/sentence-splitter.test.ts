import { sentence } from '@pitwall/testing/nmea';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SentenceSplitter } from './sentence-splitter.ts';

const GLL = sentence('GNGLL,4600.0,N,01100.0,E,120000.00,A,A');

function split(text: string): string[] {
  return new SentenceSplitter().push(Buffer.from(text, 'latin1'));
}

it('finds every sentence between binary frames, however the stream is chunked', () => {
  const body = fc.stringMatching(/^G[PNL][A-Z]{3},[0-9A-Z.,-]{0,70}$/);
  // A UBX frame starts with two bytes that no sentence holds.
  const binary = fc.uint8Array({ maxLength: 40 }).map((bytes) => Buffer.from([0xb5, 0x62, ...bytes]));
  const property = fc.property(fc.array(fc.tuple(binary, body)), fc.integer({ min: 1, max: 99 }), (parts, size) => {
    const stream = Buffer.concat(parts.flatMap(([frame, text]) => [frame, Buffer.from(sentence(text))]));
    const splitter = new SentenceSplitter();
    const found: string[] = [];
    for (let at = 0; at < stream.length; at += size) found.push(...splitter.push(stream.subarray(at, at + size)));
    expect(found).toEqual(parts.map(([, text]) => sentence(text)));
  });
  fc.assert(property, { seed: 1 });
});

it('keeps a sentence with a wrong checksum or none, as it came', () => {
  expect(split('$GPGGA,1*00\r\n$GPGGA,2\n')).toEqual(['$GPGGA,1*00', '$GPGGA,2']);
});

it('drops a sentence that is cut short or endless, and not the next', () => {
  expect(split(`$GPGGA,12${GLL}$GPGGA,1\x00\r\n$GPTXT,${'x'.repeat(5000)}\r\n${GLL}`)).toEqual([GLL, GLL]);
});
