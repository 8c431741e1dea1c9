import { describe, expect, it } from 'vitest';
import { Transport } from './transport.ts';

function playing(place: Parameters<Transport['restore']>[0]): Transport {
  const transport = new Transport(() => {});
  transport.bounds = { from: 0, to: 100 };
  transport.restore(place);
  transport.setPlaying(true);
  return transport;
}

describe('Transport', () => {
  it('plays at its speed, stops at the end, and starts over from there', () => {
    const transport = playing({ playhead: 0, speed: 16 });
    transport.advance(2);
    expect(transport.place.playhead).toBe(32);
    transport.advance(10);
    expect([transport.place.playhead, transport.playing]).toEqual([100, false]);
    transport.setPlaying(true);
    expect(transport.place.playhead).toBe(0);
  });

  it('waits at the end of a session that is still arriving', () => {
    const transport = playing({ playhead: 99 });
    transport.growing = true;
    transport.advance(5);
    transport.bounds = { from: 0, to: 110 };
    transport.advance(1);
    expect([transport.place.playhead, transport.playing]).toEqual([101, true]);
  });

  it('keeps a loop inside its selection, without moving a view that holds it', () => {
    const zoom = { from: 10, to: 20 };
    const transport = playing({ playhead: 50, looping: true, selection: { from: 12, to: 19.5 }, zoom });
    const visited = Array.from({ length: 40 }, () => {
      transport.advance(0.5);
      return transport.place.playhead;
    });
    expect([Math.min(...visited), Math.max(...visited)]).toEqual([12, 19.5]);
    expect(transport.view).toEqual(zoom);
  });

  it('scrolls a zoomed view to keep the playhead in it, however fast it plays', () => {
    const transport = playing({ playhead: 0, speed: 16, zoom: { from: 0, to: 0.1 } });
    for (let frame = 0; frame < 50; frame++) transport.advance(1 / 60);
    const { from, to } = transport.view;
    expect(to - from).toBeCloseTo(0.1);
    expect(transport.place.playhead).toBeGreaterThan(from);
    expect(transport.place.playhead).toBeLessThan(to);
  });

  it('leaves a view that was scrolled away from the playhead', () => {
    const transport = playing({ playhead: 50, zoom: { from: 0, to: 10 } });
    transport.advance(1);
    expect(transport.view).toEqual({ from: 0, to: 10 });
  });

  it('zooms about the playhead, and out to the whole session', () => {
    const transport = playing({ playhead: 20 });
    transport.zoom(0.5);
    expect(transport.view).toEqual({ from: 10, to: 60 });
    transport.zoom(4);
    expect(transport.place.zoom).toBeUndefined();
  });

  it('starts a new selection when one end is marked beyond the other', () => {
    const transport = playing({ playhead: 60, selection: { from: 10, to: 20 } });
    transport.mark('from');
    expect(transport.place.selection).toEqual({ from: 60, to: 100 });
  });

  it('brings a link that makes no sense inside the session', () => {
    const { place } = playing({
      playhead: -5,
      speed: 7,
      zoom: { from: 500, to: 510 },
      selection: { from: -9, to: -1 },
    });
    expect(place).toMatchObject({ playhead: 0, speed: 1, zoom: { from: 90, to: 100 }, selection: undefined });
  });
});
