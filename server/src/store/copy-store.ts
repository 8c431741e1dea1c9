import { Ingest } from '../ingest/ingest.ts';
import type { SessionRow, Store } from './store.ts';

const PAGE = 200;

/**
 * Adds to `target` whatever it lacks, and gives the number of sessions that both now have. Either may be in use by a
 * server, and a copy that was interrupted is finished by making it again.
 */
export async function copyStore(source: Store, target: Store): Promise<number> {
  let copied = 0;
  let cursor: string | undefined;
  do {
    const page = await source.sessions.list({ sort: 'startedAt', order: 'asc', limit: PAGE, cursor });
    for (const row of page.sessions) if (await copySession(source, target, row)) copied++;
    cursor = page.next ?? undefined;
  } while (cursor);

  for (const id of await source.sessions.deleted()) {
    if (!(await target.sessions.get(id))) await target.sessions.delete(id);
  }
  for (const shelf of await source.items.shelves()) {
    const [, session] = /^session\/([^/]+)\//.exec(shelf) ?? [];
    if (session && !(await target.sessions.get(session))) continue;
    for (const { key, value } of await source.items.list(shelf)) {
      if (!(await target.items.get(shelf, key))) await target.items.put(shelf, key, value);
    }
  }
  return copied;
}

async function copySession(source: Store, target: Store, row: SessionRow): Promise<boolean> {
  if (!(await target.sessions.claim(row))) return false;
  for (let after = -1; ; ) {
    const records = await source.records.read(row.id, { after, limit: PAGE });
    if (records.length === 0) return true;
    await target.records.append(records);
    // Counts those that arrived after the row was read.
    await new Ingest(target).storeChecked(row.vehicle, records);
    after = records[records.length - 1].seq;
  }
}
