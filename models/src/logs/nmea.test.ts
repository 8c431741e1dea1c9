import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseLog, rmc, sentence } from './fixtures/parse-log.ts';

const VTG = sentence('GPVTG,,T,,M,0.1,N,0.2,K,A');
const NOON = Date.UTC(2024, 4, 18, 12) * 1000;
const secondsOf = (lines: string[]): number[] => parseLog(lines).sentences.map(({ time }) => time / 1e6);

describe('an NMEA log', () => {
  it("is timed by the receiver's clock, and dated by its RMC", () => {
    const gga = sentence('GPGGA,120000.00,4500.000,N,01100.000,E,1,08,1.0,200.0,M,,M,,');
    const lines = [VTG, gga, rmc('120000.10'), VTG, rmc('120000.20')];
    expect(secondsOf(lines)).toEqual([0, 0, 0.1, 0.1, 0.2]);
    expect(parseLog(lines)).toMatchObject({ format: 'NMEA', startedAt: NOON, unreadable: 0 });
  });

  it('runs on through midnight, and never backwards for a late sentence', () => {
    const lines = [rmc('235959.50'), rmc('000000.50', '190524'), rmc('235959.90'), rmc('000001.00', '190524')];
    expect(secondsOf(lines)).toEqual([0, 1, 1, 1.5]);
    expect(parseLog(lines).problems).toEqual([]);
  });

  it('takes its date from the first fix, not from a receiver that is still starting', () => {
    expect(parseLog([rmc('120000.00', '010120', 'V'), rmc('120001.00')]).startedAt).toBe(NOON);
  });

  it.each([
    (micros: number) => `${(micros / 1e6).toFixed(6)}\t`,
    (micros: number) => `(${micros}) `,
    (micros: number) => `${micros / 1000};`,
    (micros: number) => `[${new Date(micros / 1000).toISOString()}] `,
  ])('takes the time that a logger wrote before each sentence (%#)', (stamp) => {
    const log = parseLog([stamp(NOON + 5e6) + rmc('030000.00'), stamp(NOON + 5.125e6) + VTG]);
    expect(log.sentences.map(({ time }) => time)).toEqual([0, 125_000]);
    expect(log.startedAt).toBe(NOON + 5e6);
  });

  it("prefers the receiver's clock to a number that is no date", () => {
    expect(secondsOf([`(001.100) ${rmc('120000.00')}`, `(001.100) ${rmc('120001.00')}`])).toEqual([0, 1]);
  });

  it('finds every sentence between binary UBX frames', () => {
    const texts = ['120000.00', '120000.10', '120000.20'].map((time) => rmc(time));
    const ubx = fc
      .uint8Array({ maxLength: 80, size: 'max' })
      .map((bytes) => `\xb5b${Buffer.from(bytes).toString('latin1')}`);
    fc.assert(
      fc.property(fc.array(ubx, { minLength: 3, maxLength: 3 }), fc.integer({ min: 1, max: 99 }), (frames, size) => {
        const log = parseLog(texts.map((text, index) => `${frames[index]}${text}\r\n`).join(''), size);
        expect(log.sentences.map(({ text }) => text)).toEqual(texts);
        expect(log.unreadable).toBe(0);
      }),
      { seed: 1 },
    );
  });

  it('leaves out and counts damaged sentences', () => {
    const log = parseLog([rmc('120000.00'), rmc('120001.00').replace('45', '46'), '  $GPRMC,1200', 'noise']);
    expect(log.sentences).toHaveLength(1);
    expect(log.problems).toEqual([
      'run.log:2:1: the sentence does not match its checksum',
      'run.log:3:3: the sentence ends before its checksum',
      'run.log:4:1: expected an NMEA sentence, found "noise"',
    ]);
  });
});
