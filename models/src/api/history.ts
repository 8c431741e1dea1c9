import * as z from 'zod';
import { carDescriptionSchema, channelSchema } from '../car/description.ts';
import { setupSchema } from '../car/parameter-schema.ts';
import { alarmSpanSchema, gapSchema, noteSchema } from './run.ts';
import { sessionSchema } from './sessions.ts';

export const mathChannelSchema = z.object({
  name: z.string().min(1).max(200),
  expression: z.string().min(1).max(4000),
  unit: z.string().max(32).default(''),
});
export type MathChannel = z.infer<typeof mathChannelSchema>;

/** A channel that has samples in a session. Its `period` is the measured one. */
const recordedChannelSchema = channelSchema.extend({ samples: z.number().optional() });
export type RecordedChannel = z.infer<typeof recordedChannelSchema>;

export const sessionDetailSchema = sessionSchema.extend({
  channels: z.array(recordedChannelSchema),
  /** What the car lost, and what has not arrived yet. */
  gaps: z.array(gapSchema),
  car: carDescriptionSchema.omit({ channels: true }),
  /** The hashes of the model that it ran with and of the one that decodes it now. */
  model: z.object({ original: z.string().optional(), current: z.string().optional() }),
  /** Why the model cannot decode it, if so. */
  modelProblem: z.string().optional(),
  math: z.array(mathChannelSchema),
  setup: setupSchema,
  alarms: z.array(alarmSpanSchema),
  timeline: z.array(noteSchema),
});
export type SessionDetail = z.infer<typeof sessionDetailSchema>;

const numbers = z.array(z.number());
/** JSON has no NaN: a value that is missing or not a number is null. */
const values = z.array(z.number().nullable());

export const seriesResponseSchema = z.object({
  series: z.array(
    z.object({
      channel: z.string(),
      t: numbers,
      v: values,
      /** False when these are all the samples of the range. */
      thinned: z.boolean(),
    }),
  ),
});
export type SeriesResponse = z.infer<typeof seriesResponseSchema>;

/** Each channel's true sample at or before a time. A channel with none is left out. */
export const valuesSchema = z.object({
  values: z.array(z.object({ channel: z.string(), time: z.number(), value: z.number().nullable() })),
});
export type ValuesResponse = z.infer<typeof valuesSchema>;

/** Channels on one even grid of times, each holding its latest value. */
export const tableSchema = z.object({ t: numbers, columns: z.array(z.object({ channel: z.string(), v: values })) });
export type TableResponse = z.infer<typeof tableSchema>;

/** Over every sample of a range. A channel with none there has only its count. */
export const statisticsSchema = z.object({
  channel: z.string(),
  count: z.number(),
  min: z.number().optional(),
  max: z.number().optional(),
  mean: z.number().optional(),
});
export type Statistics = z.infer<typeof statisticsSchema>;

/** Laps laid over each other by distance along the first one's line. */
export const comparisonSchema = z.object({
  /** Metres from the start line, and the first lap's position there. Every array below has this length. */
  distance: numbers,
  latitude: numbers,
  longitude: numbers,
  /** The distances at which the sectors change. */
  sectorLines: numbers,
  laps: z.array(
    z.object({
      session: z.string(),
      lap: z.number(),
      start: z.number(),
      time: z.number(),
      /** Timed at `sectorLines`: the circuit's sectors, or thirds where it has none. */
      sectors: numbers,
      /** Seconds since the lap's start. */
      elapsed: numbers,
      /** Seconds behind the first lap. It ends on the difference in lap time. */
      delta: numbers,
      channels: z.array(z.object({ channel: z.string(), v: values })),
    }),
  ),
  theoreticalBest: z.number(),
});
export type Comparison = z.infer<typeof comparisonSchema>;

/** A car model that the server holds. */
export const storedModelSchema = z.object({ hash: z.string(), name: z.string(), addedAt: z.iso.datetime() });
export type StoredModel = z.infer<typeof storedModelSchema>;
