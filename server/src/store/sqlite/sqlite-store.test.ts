import { copyFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Scope } from '@pitwall/testing/scope';
import { afterEach, describe, expect, it } from 'vitest';
import { DATABASE_FILE, openDatabase, openSqliteStore } from './sqlite-store.ts';

const scope = new Scope();
afterEach(() => scope.close());

function bytesIn(folder: string): number {
  return readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
}

describe('the SQLite file', () => {
  it('still reads a database of version 1', async () => {
    const folder = scope.folder();
    copyFileSync(join(import.meta.dirname, 'fixtures', 'version-1.sqlite'), join(folder, DATABASE_FILE));
    const store = await openSqliteStore(folder);
    scope.defer(() => store.close());
    const { sessions } = await store.sessions.list({ search: 'driver', sort: 'startedAt', order: 'desc', limit: 9 });
    expect(sessions).toMatchObject([{ pilot: 'Driver A', complete: true, ledger: { counted: [[0, 1]], end: 1 } }]);
    const [end] = await store.records.read(sessions[0].id, { kinds: ['end'], limit: 9 });
    expect(JSON.parse(Buffer.from(end.body).toString())).toMatchObject({ time: 1e6, reason: 'idled' });
    expect(await store.items.get('layouts', 'a')).toEqual(Uint8Array.of(1, 2));
    expect(await store.sessions.deleted()).toEqual(['gone']);
  });

  it('refuses a newer version, and a file that is no database, without changing either', async () => {
    const [newer, damaged] = [scope.folder(), scope.folder()];
    const database = await openDatabase(newer);
    database.exec('PRAGMA user_version = 2');
    database.close();
    await expect(openSqliteStore(newer)).rejects.toThrow('storage version 2');
    writeFileSync(join(damaged, DATABASE_FILE), 'x'.repeat(5000));
    await expect(openSqliteStore(damaged)).rejects.toThrow('Restore a backup');
    expect(bytesIn(damaged)).toBe(5000);
  });

  it("adds little to its records' own size, and gives it back when they are deleted", async () => {
    const folder = scope.folder();
    const session = crypto.randomUUID();
    const records = Array.from({ length: 1000 }, (_, seq) => {
      const body = new Uint8Array(3200 + ((seq * 37) % 800));
      return { session, seq, kind: 'batch', body, from: seq * 5e5, to: seq * 5e5 + 5e5, frames: 1000 } as const;
    });
    const store = await openSqliteStore(folder);
    await store.records.append(records);
    await store.close();
    expect(bytesIn(folder) / (records.length * 3600)).toBeLessThan(1.13);

    const reopened = await openSqliteStore(folder);
    await reopened.sessions.delete(session);
    await reopened.close();
    expect(bytesIn(folder)).toBeLessThan(50_000);
  });
});
