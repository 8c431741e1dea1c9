import { deserialize, ObjectId } from 'bson';
import { FormatError } from '../bytes/byte-reader.ts';
import type { Channel } from '../car/description.ts';
import { KMH_PER_KNOT } from '../car/units.ts';
import { GPS, GPS_CHANNELS } from '../gps/gps-channels.ts';
import type { Samples } from '../series/series.ts';
import { messageOf } from '../user-error.ts';

const MAX_DEPTH = 32;
/** Each field repeats its whole path in its channel's name, so a small document could otherwise take minutes to read. */
const MAX_PATH = 500;
const MAX_CHANNELS = 50_000;
/** The year 2128 in milliseconds. As microseconds it is still an exact number. */
const MAX_TIMESTAMP = 5e12;

type Fields = Record<string, unknown>;

/** Timestamps are milliseconds on the sender's clock. */
interface Column {
  timestamps: number[];
  values: number[];
}

/** Any document of a telemetria-sender's collection, read without its structure model. */
export interface ClassicDocument {
  fields: Fields;
  /** Only data documents have one: 0 while idle, then 1, 2, 3. */
  id?: number;
  sessionName: string;
  /** The earliest and latest of its own timestamp and its samples'. */
  first: number;
  last: number;
  /** The time in its `_id`, in Unix milliseconds. */
  insertedAt?: number;
  marker: boolean;
  columns: Map<string, Column>;
}

export function readDocument(bson: Uint8Array): ClassicDocument {
  let fields: Fields;
  try {
    // The original gives every element of an array the key "0". This reader goes by position.
    fields = deserialize(bson, { validation: { utf8: false } });
  } catch (error) {
    throw new FormatError(`This is not a BSON document: ${messageOf(error)}`);
  }
  const { _id, id, timestamp, sessionName } = fields;
  if (!isTimestamp(timestamp)) throw new FormatError("This is not a telemetria-sender's document: it has no timestamp");
  const document: ClassicDocument = {
    fields,
    id: Number.isSafeInteger(id) ? (id as number) : undefined,
    sessionName: typeof sessionName === 'string' ? sessionName.slice(0, 1000) : '',
    first: Math.floor(timestamp),
    last: Math.ceil(timestamp),
    insertedAt: _id instanceof ObjectId ? _id.getTimestamp().getTime() : undefined,
    marker: false,
    columns: new Map(),
  };
  const gps = new Map<string, { timestamp: number; value: Fields }[]>();
  walk(fields, '', 0);
  if (typeof fields.lap_index === 'number') add('lap_index', timestamp, fields.lap_index);
  deriveGps(gps, add);
  return document;

  function add(channel: string, at: number, value: number): void {
    const column = document.columns.get(channel) ?? { timestamps: [], values: [] };
    document.columns.set(channel, column);
    if (document.columns.size > MAX_CHANNELS) throw new FormatError(`A document has over ${MAX_CHANNELS} channels`);
    column.timestamps.push(at);
    column.values.push(value);
  }

  function addValue(channel: string, at: number, value: unknown, depth: number): void {
    if (typeof value === 'number' || typeof value === 'boolean') add(channel, at, Number(value));
    else if (isFields(value) && depth < MAX_DEPTH) {
      for (const [name, field] of Object.entries(value)) addValue(pathOf(channel, name), at, field, depth + 1);
    }
  }

  function walk(object: Fields, parent: string, depth: number): void {
    for (const [name, value] of Object.entries(object)) {
      if (name === 'marker' && value) document.marker = true;
      if (isFields(value) && depth < MAX_DEPTH) walk(value, pathOf(parent, name), depth + 1);
      if (!Array.isArray(value)) continue;
      const path = pathOf(parent, name);
      const samples = value.filter((sample) => isFields(sample) && isTimestamp(sample.timestamp));
      if (parent === 'gps')
        gps.set(
          name,
          samples.filter((sample) => isFields(sample.value)),
        );
      for (const sample of samples) {
        document.first = Math.min(document.first, Math.floor(sample.timestamp));
        document.last = Math.max(document.last, Math.ceil(sample.timestamp));
        addValue(path, sample.timestamp, sample.value, depth);
      }
    }
  }
}

function pathOf(parent: string, name: string): string {
  const path = parent ? `${parent}.${name}` : name;
  if (path.length > MAX_PATH) throw new FormatError(`A document has a path of over ${MAX_PATH} characters`);
  return path;
}

/** The signed `gps.*` channels. Sentences repeat each fix, so positions come from one kind of sentence only. */
function deriveGps(
  messages: ReadonlyMap<string, { timestamp: number; value: Fields }[]>,
  add: (channel: string, at: number, value: number) => void,
): void {
  const firstOf = (...names: string[]) => names.map((name) => messages.get(name)).find((rows) => rows?.length) ?? [];
  for (const { timestamp, value } of firstOf('rmc', 'gga', 'gll')) {
    const latitude = Number(value.latitude) * (value.ns_indicator === 'S' ? -1 : 1);
    const longitude = Number(value.longitude) * (value.ew_indicator === 'W' ? -1 : 1);
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) || (latitude === 0 && longitude === 0)) continue;
    add(GPS.latitude, timestamp, latitude);
    add(GPS.longitude, timestamp, longitude);
    const time = /^(\d\d)(\d\d)(\d\d(?:\.\d+)?)$/.exec(String(value.utc_time));
    if (time) add(GPS.time, timestamp, Number(time[1]) * 3600 + Number(time[2]) * 60 + Number(time[3]));
  }
  for (const { timestamp, value } of firstOf('vtg', 'rmc')) {
    const speed = Number(value.ground_speed_human ?? Number(value.ground_speed_knots) * KMH_PER_KNOT);
    if (Number.isFinite(speed)) add(GPS.speed, timestamp, speed);
  }
}

/** A document's samples in seconds since `origin`, which is in milliseconds on the document's clock. */
export function documentSamples({ columns }: ClassicDocument, origin: number): Samples {
  const samples: Samples = new Map();
  for (const [channel, { timestamps, values }] of columns) {
    samples.set(channel, {
      t: Float64Array.from(timestamps, (at) => (at - origin) / 1000),
      v: Float64Array.from(values),
    });
  }
  return samples;
}

/** Documents do not say their units, so none is claimed. */
export function documentChannel(name: string): Channel {
  return GPS_CHANNELS.find((channel) => channel.name === name) ?? { name, unit: '', decimals: 2, source: 'document' };
}

function isTimestamp(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value <= MAX_TIMESTAMP;
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
