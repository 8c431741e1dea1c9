import { randomUUID } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { FormatError } from '@pitwall/models/bytes/byte-reader';
import { jsonContent } from '@pitwall/models/wire/record-codec';
import { emptyDatabase } from '@pitwall/testing/mongodb';
import { lacks } from '@pitwall/testing/peers';
import { Scope } from '@pitwall/testing/scope';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openStore } from '../store/open-store.ts';
import type { Store } from '../store/store.ts';
import { batchContent, endContent, headerContent, numbered } from './fixtures/records.ts';
import { Ingest } from './ingest.ts';

const CORRECTED = '2025-06-01T12:00:00.000Z';
const CONTENTS = [
  headerContent({ startedAt: 0, clock: 'car' }),
  batchContent(0),
  jsonContent('clock', { startedAt: 5000, clock: 'server' }),
  batchContent(1),
  jsonContent('gap', { from: 1e6, to: 1.5e6, reason: 'The kernel dropped frames' }),
  jsonContent('clock', { startedAt: Date.parse(CORRECTED), clock: 'gps' }),
  batchContent(3),
  endContent(2e6),
];
const WHOLE = {
  pilot: 'Driver A',
  startedAt: CORRECTED,
  clock: 'gps',
  frames: 30,
  duration: 2,
  gapCount: 1,
  records: CONTENTS.length,
  complete: true,
  ended: 'idled',
};

for (const mongo of [false, true]) {
  describe.skipIf(mongo && lacks('ingest on MongoDB', 'mongodb'))(`ingest on ${mongo ? 'MongoDB' : 'SQLite'}`, () => {
    const scope = new Scope();
    let store: Store;
    let ingest: Ingest;

    beforeAll(async () => {
      store = await openStore({ data: scope.folder(), mongodbUrl: mongo ? await emptyDatabase(scope) : undefined });
      scope.defer(() => store.close());
      ingest = new Ingest(store);
    });
    afterAll(() => scope.close());

    it('counts each record once in any order, and is complete only with them all', async () => {
      const twice = [...CONTENTS.keys(), ...CONTENTS.keys()];
      const orders = fc.shuffledSubarray(twice, { minLength: twice.length });
      const property = fc.asyncProperty(orders, async (order) => {
        const id = randomUUID();
        const records = numbered(id, CONTENTS);
        for (const [count, seq] of order.entries()) {
          await ingest.store('car', [records[seq]]);
          const hasAll = new Set(order.slice(0, count + 1)).size === records.length;
          expect((await store.sessions.get(id))?.complete).toBe(hasAll);
        }
        expect(await store.sessions.get(id)).toMatchObject(WHOLE);
      });
      await fc.assert(property, { seed: 4, numRuns: mongo ? 3 : 15 });
    });

    it('counts each record once when two servers store them at the same time', async () => {
      const id = randomUUID();
      const records = numbered(id, CONTENTS);
      await Promise.all([...records, ...records].map((record) => new Ingest(store).store('car', [record])));
      expect(await store.sessions.get(id)).toMatchObject(WHOLE);
      expect(await store.records.read(id, { limit: 100 })).toHaveLength(records.length);
    });

    it('counts a record whose server died after writing it, when it is sent again', async () => {
      const id = randomUUID();
      const dying = { ...store, sessions: { ...store.sessions, advance: () => Promise.reject(new Error('died')) } };
      await expect(new Ingest(dying).store('car', numbered(id, CONTENTS))).rejects.toThrow('died');
      await ingest.store('car', numbered(id, CONTENTS));
      expect(await store.sessions.get(id)).toMatchObject(WHOLE);
    });

    it("keeps one car out of another's session", async () => {
      const records = numbered(randomUUID(), CONTENTS);
      await ingest.store('car', records.slice(0, 1));
      await expect(ingest.store('other', records.slice(1))).rejects.toThrow(FormatError);
      expect(await store.records.read(records[0].session, { limit: 100 })).toHaveLength(1);
    });

    it("does not undo an operator's correction, even with a header that comes after it", async () => {
      const records = numbered(randomUUID(), CONTENTS);
      await ingest.store('car', records.slice(1, 2));
      await store.sessions.update(records[0].session, { pilot: 'Driver B' });
      await ingest.store('car', records);
      expect(await store.sessions.get(records[0].session)).toMatchObject({ ...WHOLE, pilot: 'Driver B' });
    });

    it('leaves nothing of a session that is deleted during a write', async () => {
      const id = randomUUID();
      const append: Store['records']['append'] = (added) =>
        store.sessions.delete(id).then(() => store.records.append(added));
      const racing = new Ingest({ ...store, records: { ...store.records, append } });
      expect(await racing.store('car', numbered(id, CONTENTS))).toBe('deleted');
      expect(await ingest.store('car', numbered(id, CONTENTS))).toBe('deleted');
      expect(await store.records.read(id, { limit: 100 })).toEqual([]);
    });

    it.each([
      ['a batch in the place of the header', { seq: 0, ...batchContent(0) }],
      ['a second header', { seq: 1, ...headerContent() }],
      ['an end that is not JSON', { seq: 1, kind: 'end', body: Buffer.from('{') }],
      ['a gap that runs backwards', { seq: 1, ...jsonContent('gap', { from: 9, to: 1, reason: '' }) }],
      [
        'a batch that inflates without bound',
        { seq: 1, kind: 'batch', body: Buffer.concat([Buffer.from([1, 0, 1, 1]), deflateRawSync(Buffer.alloc(20e6))]) },
      ],
    ] as const)('refuses %s, and stores nothing', async (_, record) => {
      const session = randomUUID();
      await expect(ingest.store('car', [{ session, ...record }])).rejects.toThrow(FormatError);
      expect(await store.sessions.get(session)).toBeUndefined();
    });
  });
}
