import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { SessionDetail } from '@pitwall/models/api/history';
import type { SessionPage } from '@pitwall/models/api/sessions';
import { getJson, startServer } from '@pitwall/testing/pitwall';
import { Scope } from '@pitwall/testing/scope';
import { until } from '@pitwall/testing/until';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { resultOf, type TestDay, upload, writeTestDay } from './test-day.ts';

const scope = new Scope();
let day: TestDay;
let url: string;

const listed = async () => (await getJson<SessionPage>(`${url}/api/v1/sessions`)).sessions;
const remove = (id: string) => fetch(`${url}/api/v1/sessions/${id}`, { method: 'DELETE' });

beforeAll(async () => {
  day = writeTestDay(scope.folder());
  ({ url } = await startServer(scope));
});
afterEach(async () => {
  for (const { id } of await listed()) await remove(id);
});
afterAll(() => scope.close());

describe('an upload', () => {
  it('of a CAN log and a GPS log makes one session, whose laps are then listed', async () => {
    const files = { can: gzipSync(`${readFileSync(day.can)}oops\n`), 'gps é': readFileSync(day.gps) };
    const response = await upload(url, files, 'vehicle=kart&pilot=Driver+A&race=test&circuit=Ring');
    const events = (await response.text())
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));

    expect(events.at(-2)).toEqual({ progress: 1 });
    expect(events.at(-1).result.files).toEqual([
      {
        name: 'can',
        format: 'candump',
        unreadable: 1,
        problems: [
          expect.stringContaining(`can:${day.lines.length + 1}:1: `),
          expect.stringContaining('the model Chimera knows none of the ids'),
        ],
      },
      { name: 'gps é', format: 'NMEA', unreadable: 0, problems: [] },
    ]);
    await until('the laps', async () => (await listed())[0].summary?.laps);
    expect(await listed()).toMatchObject([
      { vehicle: 'kart', pilot: 'Driver A', circuit: 'Ring', frames: day.lines.length, duration: 70, complete: true },
    ]);
  });

  it('of a GPS log alone makes a session, once, even when it is sent twice at once', async () => {
    const send = async () => (await resultOf(await upload(url, { gps: readFileSync(day.gps) }))).sessions[0];
    const results = await Promise.all([send(), send()]);
    expect(results.map(({ duplicate }) => duplicate).sort()).toEqual([false, true]);
    expect(await listed()).toHaveLength(1);
    const { channels } = await getJson<SessionDetail>(`${url}/api/v1/sessions/${results[0].id}`);
    expect(channels).toContainEqual(expect.objectContaining({ name: 'gps.speed', samples: 690 }));
  });

  it('is refused with its reason, and leaves no session', async () => {
    const can = readFileSync(day.can);
    const refusals: [Promise<Response>, number, string][] = [
      [upload(url, { can, 'notes.txt': 'Tyres were cold.' }), 400, 'notes.txt: no frames'],
      [upload(url, {}), 400, 'no file'],
      [upload(url, { can }, `model=${encodeURIComponent(day.dbc)}`), 400, 'There is no model'],
      [upload(url, { can: 'x' }, 'vehicle=a/b'), 400, 'vehicle'],
      [fetch(`${url}/api/v1/import`, { method: 'POST', body: 'x' }), 415, 'multipart'],
    ];
    for (const [answer, status, reason] of refusals) {
      const response = await answer;
      expect([response.status, await response.json()]).toEqual([status, { message: expect.stringContaining(reason) }]);
    }
    expect(await listed()).toEqual([]);
  });

  it('is cancelled by closing the connection', async () => {
    // Frames minutes apart make a batch each, which is slow to store for a small file.
    const sparse = Array.from({ length: 300_000 }, (_, index) => `(${index * 100}.000000) can0 123#01\n`).join('');
    const controller = new AbortController();
    await upload(url, { sparse }, '', controller.signal);
    expect(await listed()).toMatchObject([{ complete: false }]);
    controller.abort();
    await until('the session to go', async () => (await listed()).length === 0);
  });
});
