import { readdirSync, readFileSync } from 'node:fs';
import { sentence } from '@pitwall/testing/nmea';
import { corpus, lacks } from '@pitwall/testing/peers';
import fc from 'fast-check';
import Gps from 'gps';
import { describe, expect, it } from 'vitest';
import { hasValidChecksum, parseSentence } from './parse-sentence.ts';
import { SentenceSplitter } from './sentence-splitter.ts';

const RMC = sentence('GPRMC,235959.50,A,3351.6000,S,07036.3000,W,10.0,-20.5,311226,,,A');

/** Each of our numbers beside the `gps` package's, where both read the sentence. */
function pairsOf(text: string): [name: string, ours: number | undefined, theirs: unknown][] {
  const ours = parseSentence(text);
  const theirs: Record<string, unknown> = { ...Gps.Parse(text) };
  if (!ours?.valid) return [];
  if (ours.type === 'VTG') return [['speed', ours.knots && ours.knots * 1.852, theirs.speed]];
  const pairs: ReturnType<typeof pairsOf> = [
    ['latitude', ours.latitude, theirs.lat],
    ['longitude', ours.longitude, theirs.lon],
    ['time', ours.secondsOfDay, (Number(theirs.time) % 86_400_000) / 1000],
  ];
  if (ours.type === 'GGA') {
    pairs.push(['altitude', ours.altitude, theirs.alt], ['satellites', ours.satellites, theirs.satellites]);
    pairs.push(['hdop', ours.hdop, theirs.hdop]);
  } else if (ours.type === 'RMC') {
    pairs.push(['date', ours.unixTime, Number(theirs.time) / 1000], ['speed', (ours.knots ?? 0) * 1.852, theirs.speed]);
  }
  return pairs;
}

function disagreements(text: string): string[] {
  return pairsOf(text)
    .filter(([, ours, theirs]) => !(Math.abs((ours ?? 0) - Number(theirs ?? 0)) < 1e-6))
    .map((pair) => `${text}: ${pair}`);
}

it('reads the southern and western hemispheres, the date and a negative course', () => {
  expect(parseSentence(RMC)).toMatchObject({
    latitude: expect.closeTo(-33.86, 9),
    longitude: expect.closeTo(-70.605, 9),
    unixTime: Date.UTC(2026, 11, 31, 23, 59, 59, 500) / 1000,
    time: '235959.50',
    heading: 339.5,
  });
});

it.each([
  'GNGGA,120000.00,,,,,0,04,5.36,,,,,,',
  'GNGGA,120000.00,0000.0000,N,00000.0000,E,1,04,5.36,0,M,0,M,,',
  'GNGGA,120000.00,9100.0000,N,01100.0000,E,1,04,5.36,0,M,0,M,,',
  'GNRMC,120000.00,V,4600.0,N,01100.0,E,,,010126,,,N',
  'GNGLL,4600.0,N,01100.0,E,120000.00,V,N',
])('gives no position for %s', (body) => {
  expect(parseSentence(sentence(body))).toMatchObject({ valid: false, latitude: undefined, longitude: undefined });
});

it('agrees with the gps package anywhere on earth, from any talker', () => {
  const angle = (limit: number, width: number): fc.Arbitrary<string> =>
    fc
      .tuple(fc.nat(limit - 1), fc.integer({ min: 1, max: 5_999_999 }))
      .map(([whole, minutes]) => (whole * 100 + minutes / 1e5).toFixed(5).padStart(width, '0'));
  const talker = fc.constantFrom('GP', 'GN', 'GL', 'GA', 'BD');
  const place = fc.tuple(angle(90, 10), fc.constantFrom('N', 'S'), angle(180, 11), fc.constantFrom('E', 'W'));
  const property = fc.property(talker, place, fc.nat(86_399_999), (from, fields, millisecond) => {
    const time = new Date(millisecond).toISOString().slice(11, 23).replaceAll(':', '');
    const text = sentence(`${from}GGA,${time},${fields},1,08,0.9,-12.5,M,46.1,M,,`);
    expect(pairsOf(text)).toHaveLength(6);
    expect(disagreements(text)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('refuses a sentence with any one letter changed', () => {
  for (let at = 1; at < RMC.length; at++) {
    expect(parseSentence(`${RMC.slice(0, at)}~${RMC.slice(at + 1)}`)).toBeUndefined();
  }
});

it('gives only finite numbers, whatever the fields hold', () => {
  const field = fc.oneof(fc.constantFrom('', 'A', 'N', 'E', '1', '4600.0', '120000', '1e999', '-', '.'), fc.string());
  const property = fc.property(fc.constantFrom('GGA', 'RMC', 'GLL', 'VTG'), fc.array(field), (type, fields) => {
    const values = Object.values(parseSentence(sentence(`GP${type},${fields}`)) ?? {});
    expect(values.filter((value) => typeof value === 'number' && !Number.isFinite(value))).toEqual([]);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

describe.skipIf(lacks('real NMEA', 'corpus'))('real NMEA', () => {
  it('is cut out whole, and reads as the gps package reads it', () => {
    const files = readdirSync(corpus('gps')).filter((file) => !file.endsWith('.csv'));
    let compared = 0;
    for (const file of [...files.map((name) => corpus('gps', name)), corpus('classic/gps.nmea')]) {
      const bytes = readFileSync(file);
      const texts = new SentenceSplitter().push(bytes).filter((text) => text.includes('*'));
      expect(texts, file).toEqual(bytes.toString('latin1').match(/\$[A-Z]{4,6},[ -#%-)+-~]*\*[ -#%-~]{2}/g));
      const sound = texts.filter((text) => hasValidChecksum(text) && /^\$G.(GGA|RMC|GLL|VTG)/.test(text));
      expect(sound.flatMap(disagreements), file).toEqual([]);
      const unread = sound.filter((text) => !parseSentence(text)?.valid && /,\d{4}\.\d+,[NS],/.test(text));
      expect(unread, file).toEqual([]);
      compared += sound.filter((text) => pairsOf(text).length > 0).length;
    }
    expect(compared).toBeGreaterThan(9000);
  });
});
