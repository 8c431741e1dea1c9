import type { Range } from '@pitwall/models/series/series';

export function spanOf({ from, to }: Range): number {
  return to - from;
}

export function clamp(time: number, { from, to }: Range): number {
  return Math.min(to, Math.max(from, time));
}

export function holds({ from, to }: Range, time: number): boolean {
  return from <= time && time <= to;
}

export function covers(outer: Range, inner: Range): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

export function between(one: number, other: number): Range {
  return { from: Math.min(one, other), to: Math.max(one, other) };
}

/** `range` with `share` of its length added at each end, as far as `bounds` allow. */
export function widened(range: Range, share: number, bounds: Range): Range {
  const margin = spanOf(range) * share;
  return { from: clamp(range.from - margin, bounds), to: clamp(range.to + margin, bounds) };
}
