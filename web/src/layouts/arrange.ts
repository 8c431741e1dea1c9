import { GRID } from '@pitwall/models/api/layout-grid';
import type { PlacedPanel } from '@pitwall/models/api/layouts';

type Area = Pick<PlacedPanel, 'x' | 'y' | 'w' | 'h'>;

/** Something that fills whatever area it is given. Its weight is its share among its neighbours. */
export interface Part {
  weight: number;
  fill(area: Area): Omit<PlacedPanel, 'id'>[];
}

type Parts = (Part | false | undefined)[];

function split(start: 'x' | 'y', length: 'w' | 'h', weight: number, candidates: Parts): Part | undefined {
  const parts = candidates.filter((part) => part !== false && part !== undefined);
  if (parts.length === 0) return undefined;
  const total = parts.reduce((sum, part) => sum + part.weight, 0);
  const fill: Part['fill'] = (area) => {
    let used = 0;
    const edge = (): number => area[start] + Math.round((area[length] * used) / total);
    return parts.flatMap((part) => {
      const from = edge();
      used += part.weight;
      return part.fill({ ...area, [start]: from, [length]: edge() - from });
    });
  };
  return { weight, fill };
}

/** Side by side. What a car lacks is left out, and its neighbours take the room. */
export function across(weight: number, ...parts: Parts): Part | undefined {
  return split('x', 'w', weight, parts);
}

export function down(weight: number, ...parts: Parts): Part | undefined {
  return split('y', 'h', weight, parts);
}

export function panel(weight: number, type: string, rest: Partial<PlacedPanel> = {}): Part {
  return { weight, fill: (area) => [{ type, channels: [], options: {}, ...rest, ...area }] };
}

/** The panels of `part`, filling one window exactly. */
export function arrange(part: Part | undefined): PlacedPanel[] {
  const panels = part?.fill({ x: 0, y: 0, w: GRID.columns, h: GRID.rows }) ?? [];
  const counts = new Map<string, number>();
  return panels.map((placed) => {
    counts.set(placed.type, (counts.get(placed.type) ?? 0) + 1);
    return { id: `${placed.type}-${counts.get(placed.type)}`, ...placed };
  });
}
