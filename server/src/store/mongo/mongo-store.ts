import { messageOf, UserError } from '@pitwall/models/user-error';
import { type Db, MongoClient } from 'mongodb';
import type { Items, Records, Store, StoredRecord } from '../store.ts';
import { refuseOtherVersion, STORE_VERSION } from '../store-version.ts';
import { allowDuplicates, type Collections, collectionsOf, createIndexes } from './collections.ts';
import { mongoSessions } from './mongo-sessions.ts';

export async function openMongoStore(url: string): Promise<Store> {
  // Everything up to the last "@" may be a password.
  const where = `MongoDB at ${url.replace(/^.*@|^\w[\w+]*:\/\//s, '').replace(/\?.*/s, '')}`;
  let client: MongoClient | undefined;
  try {
    client = new MongoClient(url, {
      // A car is told "stored" only for what survives a power cut, and is soon told to try again otherwise.
      writeConcern: { w: 'majority', journal: true },
      readPreference: 'primary',
      serverSelectionTimeoutMS: 3000,
      socketTimeoutMS: 60_000,
      ignoreUndefined: true,
      promoteBuffers: true,
    });
    const db = client.db(/:\/\/[^/]*\/[^?]/.test(url) ? undefined : 'pitwall');
    refuseOtherVersion(await versionOf(db), where);
    const collections = collectionsOf(db);
    await createIndexes(collections);
    return {
      records: mongoRecords(collections),
      sessions: mongoSessions(collections),
      items: mongoItems(collections),
      close: client.close.bind(client),
    };
  } catch (error) {
    await client?.close();
    if (error instanceof UserError) throw error;
    // The driver quotes a URL that it cannot parse.
    const reason = client ? messageOf(error) : 'not a valid mongodb:// URL';
    throw new UserError(`Cannot open ${where} (${reason}). Start it, or correct --mongodb-url.`, 503);
  }
}

async function versionOf(db: Db): Promise<number> {
  const about = db.collection<{ _id: string; version: number }>('about');
  const found = await about.findOne({ _id: 'store' });
  if (!found) await about.insertOne({ _id: 'store', version: STORE_VERSION }).catch(allowDuplicates);
  return found?.version ?? STORE_VERSION;
}

function mongoRecords({ records }: Collections): Records {
  return {
    async append(added) {
      if (added.length === 0) return;
      const documents = added.map((record) => ({ _id: `${record.session}/${record.seq}`, ...record }));
      await records.insertMany(documents, { ordered: false }).catch(allowDuplicates);
    },
    read(session, { after = -1, kinds, from, to, limit }) {
      const filter = {
        session,
        seq: { $gt: after },
        kind: kinds && { $in: kinds },
        to: from === undefined ? undefined : { $gte: from },
        from: to === undefined ? undefined : { $lte: to },
      };
      const options = { projection: { _id: 0 }, limit: Math.min(limit, 2 ** 31 - 1) };
      return records.find<StoredRecord>(filter, options).sort({ seq: 1 }).toArray();
    },
  };
}

function mongoItems({ items }: Collections): Items {
  const idOf = (shelf: string, key: string): { _id: string } => ({ _id: JSON.stringify([shelf, key]) });
  return {
    shelves: () => items.distinct('shelf'),
    get: async (shelf, key) => (await items.findOne(idOf(shelf, key)))?.value,
    async list(shelf) {
      const found = await items.find({ shelf }).sort({ key: 1 }).toArray();
      return found.map(({ key, value }) => ({ key, value }));
    },
    put: async (shelf, key, value) =>
      void (await items.replaceOne(idOf(shelf, key), { shelf, key, value }, { upsert: true })),
    delete: async (shelf, key) => void (await items.deleteOne(idOf(shelf, key))),
  };
}
