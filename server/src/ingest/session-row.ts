import { FormatError } from '@pitwall/models/bytes/byte-reader';
import { parseBody } from '@pitwall/models/wire/record-codec';
import type { Ledger, SessionRow, StoredRecord } from '../store/store.ts';

/** A car has a few hundred records in flight, so only nonsense leaves this many holes in a session. */
const MAX_RUNS = 20_000;

/** A session whose header has not arrived yet. */
export function blankRow(id: string, vehicle: string): SessionRow {
  return {
    id,
    name: `${vehicle} (arriving)`,
    vehicle,
    pilot: '',
    race: '',
    circuit: '',
    startedAt: new Date().toISOString(),
    clock: 'car',
    duration: 0,
    frames: 0,
    complete: false,
    gapCount: 0,
    source: 'frames',
    enabledBy: '',
    notes: '',
    tags: [],
    records: 0,
  };
}

/** The records that `row` has not counted, each once, and the fields that change when it does. */
export function countRecords(
  row: SessionRow,
  records: readonly StoredRecord[],
): { fresh: StoredRecord[]; fields: Partial<SessionRow> } {
  const ledger: Ledger = structuredClone(row.ledger) ?? { counted: [] };
  const fresh = records.filter(({ seq }) => addToRuns(ledger.counted, seq));
  if (ledger.counted.length > MAX_RUNS) throw new FormatError(`A session has more than ${MAX_RUNS} holes`);

  let { duration, frames, gapCount } = row;
  const fields: Partial<SessionRow> = {};
  for (const record of fresh) {
    duration = Math.max(duration, record.to / 1e6);
    frames += record.frames;
    if (record.kind === 'gap') gapCount++;
    Object.assign(fields, describe(record, row, ledger));
  }
  const [first] = ledger.counted;
  const complete = ledger.end !== undefined && first[0] === 0 && first[1] >= ledger.end;
  return {
    fresh,
    fields: { ...fields, duration, frames, gapCount, complete, ledger, records: row.records + fresh.length },
  };
}

function describe({ kind, seq, body }: StoredRecord, row: SessionRow, ledger: Ledger): Partial<SessionRow> {
  function start({ startedAt, clock }: { startedAt: number; clock: SessionRow['clock'] }): Partial<SessionRow> {
    if (seq < (ledger.clock ?? 0)) return {};
    ledger.clock = seq;
    return { startedAt: new Date(startedAt).toISOString(), clock };
  }

  switch (kind) {
    case 'header': {
      const header = parseBody(kind, body);
      // They are blank until now, unless an operator has corrected them already.
      const [pilot, race, circuit] = (['pilot', 'race', 'circuit'] as const).map((key) => row[key] || header[key]);
      return { name: header.name, pilot, race, circuit, model: header.model, enabledBy: header.by, ...start(header) };
    }
    case 'clock':
      return start(parseBody(kind, body));
    case 'end': {
      const { reason, by } = parseBody(kind, body);
      ledger.end = seq;
      return { ended: reason, idledBy: by };
    }
    case 'document':
      return { source: 'documents' };
    default:
      return {};
  }
}

/** Says whether `seq` is new. */
function addToRuns(runs: Ledger['counted'], seq: number): boolean {
  const index = runs.findLastIndex(([first]) => first <= seq);
  const [before, after] = [runs[index], runs[index + 1]];
  if (before && seq <= before[1]) return false;
  const joinsBefore = before?.[1] === seq - 1;
  const joinsAfter = after?.[0] === seq + 1;
  const run: [number, number] = [joinsBefore ? before[0] : seq, joinsAfter ? after[1] : seq];
  runs.splice(joinsBefore ? index : index + 1, Number(joinsBefore) + Number(joinsAfter), run);
  return true;
}
