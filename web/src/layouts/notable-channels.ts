import type { CarDescription, Channel } from '@pitwall/models/car/description';

/** The words that firmware uses for a frame's own bookkeeping. */
const BOOKKEEPING = /crc|checksum|counter|cnt|mux|reserved|unused|timestamp|version|unknown/i;
/** Fewer like channels than this read better as traces than as a grid. */
const SMALLEST_GROUP = 12;
const LARGEST_GROUP = 1024;

/** The car's own channels that have data. */
function heardChannels(car: CarDescription, heard: ReadonlySet<string>): Channel[] {
  return car.channels.filter(({ name, source }) => heard.has(name) && source !== 'gps' && source !== 'run');
}

/** For a car without roles: measurements before counters, and the first of each message before any second. */
export function notableChannels(car: CarDescription, heard: ReadonlySet<string>): string[] {
  const seen = new Map<string | undefined, number>();
  return heardChannels(car, heard)
    .filter(({ labels }) => !labels)
    .map(({ name, unit, message }) => {
      const plain = (unit === '' ? 100 : 0) + (BOOKKEEPING.test(name) ? 1000 : 0);
      if (plain === 0) seen.set(message, (seen.get(message) ?? 0) + 1);
      return { name, rank: plain + (seen.get(message) ?? 0) };
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ name }) => name);
}

/** The channels with a value table, the car's main state first. */
export function stateChannels(car: CarDescription, heard: ReadonlySet<string>): string[] {
  const labelled = heardChannels(car, heard).filter(({ name, labels }) => labels && !BOOKKEEPING.test(name));
  return [...new Set([car.roles.state ?? [], labelled.map(({ name }) => name)].flat())];
}

/** The model's groups, or else channels of one unit whose names differ only in their numbers. */
export function likeChannels(car: CarDescription, heard: ReadonlySet<string>): [title: string, channels: string[]][] {
  const declared = Object.entries(car.groups).filter(([, channels]) => channels.length > 1);
  if (declared.length > 0) return declared.map(([name, channels]) => [name.replaceAll('_', ' '), channels]);
  const groups = new Map<string, string[]>();
  for (const { name, unit } of heardChannels(car, heard).filter((channel) => channel.unit !== '')) {
    const title = `${name.replace(/\d+/g, '#')} (${unit})`;
    groups.set(title, [...(groups.get(title) ?? []), name]);
  }
  return [...groups].filter(([, { length }]) => length >= SMALLEST_GROUP && length <= LARGEST_GROUP);
}
