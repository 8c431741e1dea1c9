import { deflateRawSync } from 'node:zlib';
import { anyBatch } from '@pitwall/testing/batches';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FormatError } from '../bytes/byte-reader.ts';
import { decodeBatch, encodeBatch, readBatchHead } from './batch-codec.ts';
import { listFrames } from './frames.ts';
import { framesOf } from './frames-builder.ts';

const seeded = { seed: 1, numRuns: 200 };
const toBatch = (batch) => ({ ...batch, frames: framesOf(batch.frames) });
const toLists = (batch) => ({ ...batch, frames: listFrames(batch.frames) });

describe('the batch codec', () => {
  it('gives back every frame and sentence, in order', () => {
    fc.assert(
      fc.property(anyBatch, (batch) => {
        const bytes = encodeBatch(toBatch(batch));
        expect(toLists(decodeBatch(bytes))).toEqual(batch);
        expect(readBatchHead(bytes)).toEqual({ from: batch.from, to: batch.to, frames: batch.frames.length });
      }),
      seeded,
    );
  });

  it('gives back a batch that is large enough to deflate in sections', () => {
    const frames = fc
      .sample(anyBatch, seeded)
      .flatMap((batch) => batch.frames.map((frame) => ({ ...frame, time: frame.time % 1e6 })));
    const batch = { from: 0, to: 1e6, frames, sentences: [{ time: 5, text: '$GPVTG*00' }] };
    expect(frames.length).toBeGreaterThan(1000);
    expect(toLists(decodeBatch(encodeBatch(toBatch(batch))))).toEqual(batch);
  });

  it('skips the frames that a filter leaves out', () => {
    fc.assert(
      fc.property(anyBatch, (batch) => {
        const { frames } = decodeBatch(encodeBatch(toBatch(batch)), (_bus, id) => id % 2 === 0);
        expect(listFrames(frames)).toEqual(batch.frames.filter(({ id }) => id % 2 === 0));
      }),
      seeded,
    );
  });

  it('refuses any shortened batch', () => {
    fc.assert(
      fc.property(anyBatch, fc.nat(), (batch, cut) => {
        const bytes = encodeBatch(toBatch(batch));
        expect(() => decodeBatch(bytes.subarray(0, cut % bytes.length))).toThrow(FormatError);
      }),
      seeded,
    );
  });

  it('decodes or refuses nonsense, and fails in no other way', () => {
    const smallBytes = fc.uint8Array({ max: 3, maxLength: 40 });
    fc.assert(
      fc.property(fc.nat(4), fc.oneof(smallBytes, fc.uint8Array()), (count, inside) => {
        try {
          expect(decodeBatch(Buffer.concat([Buffer.of(1, 0, 0, count), deflateRawSync(inside)])).frames.count).toBe(
            count,
          );
        } catch (error) {
          expect(error).toBeInstanceOf(FormatError);
        }
      }),
      { ...seeded, numRuns: 2000 },
    );
  });

  it('stops inflating at its limit', () => {
    const bomb = Buffer.concat([Buffer.of(1, 0, 0, 0), deflateRawSync(Buffer.alloc(20 << 20))]);
    expect(() => decodeBatch(bomb)).toThrow(/grows past/);
  });

  it('says that a later version needs a newer Pitwall', () => {
    expect(() => decodeBatch(Buffer.of(2, 0, 0, 0))).toThrow(/version 2, which needs a newer Pitwall/);
  });
});
