import { type ImportQuery, type ImportResult, importQuerySchema } from '@pitwall/models/api/transfer';
import type { Car } from '@pitwall/models/car/car';
import { ServerClient } from '../server-client.ts';
import { withCollections } from './collections.ts';
import { expandJournal } from './journal-folders.ts';
import { checkFlags, interruptible, isDirect, type PlaceOptions, withStore } from './place.ts';
import { Progress } from './progress.ts';
import { loadCarAloud, printReports } from './reports.ts';
import { uploadFiles, uploadModel } from './upload.ts';

interface ImportOptions extends PlaceOptions, Omit<ImportQuery, 'model'> {
  car?: string;
  json?: boolean;
}

interface Job {
  files: string[];
  labels: ImportQuery;
  car?: Car;
  progress: Progress;
}

export async function importCommand(sources: string[], options: ImportOptions): Promise<void> {
  const labels = checkFlags(importQuerySchema, options);
  const car = options.car === undefined ? undefined : loadCarAloud(options.car);
  const progress = new Progress();
  const run = isDirect(options) ? intoStore : throughServer;
  const result = await withCollections(sources.flatMap(expandJournal), (files) =>
    run({ files, labels, car, progress }, options),
  ).finally(() => progress.clear());

  printReports(result.files);
  if (options.json) console.log(JSON.stringify(result));
  else {
    for (const { id, name, frames, duplicate } of result.sessions) {
      console.log(
        `${id}  ${name}${frames > 0 ? `  ${frames} frames` : ''}${duplicate ? '  (already imported, and left as it was)' : ''}`,
      );
    }
  }
}

async function throughServer({ files, labels, car, progress }: Job, place: PlaceOptions): Promise<ImportResult> {
  const client = new ServerClient(place);
  const model = car && (await uploadModel(client, car.files));
  return uploadFiles(client, files, { ...labels, model }, progress);
}

async function intoStore({ files, labels, car, progress }: Job, place: PlaceOptions): Promise<ImportResult> {
  const { importFiles } = await import('@pitwall/server/import/import-files');
  const { Ingest } = await import('@pitwall/server/ingest/ingest');
  return interruptible((signal) =>
    withStore(place, (store) => {
      const advance = (fraction: number): void => {
        signal.throwIfAborted();
        progress.fraction('Importing', fraction);
      };
      const target = { ...labels, store, ingest: new Ingest(store), car, progress: advance };
      return importFiles(
        files.map((path) => ({ path, name: path })),
        target,
      );
    }),
  );
}
