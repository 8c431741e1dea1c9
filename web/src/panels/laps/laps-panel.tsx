import { RUN } from '@pitwall/models/analysis/run-channels';
import { memo, type ReactNode } from 'react';
import { Empty } from '../../kit/empty.tsx';
import { Figure } from '../../kit/figure.tsx';
import { formatClock, formatDelta, formatNumber, NO_VALUE } from '../../kit/format.ts';
import { useReadings, useRun } from '../../kit/player-hooks.ts';
import { ScrollRegion } from '../../kit/scroll-region.tsx';
import type { Reading } from '../../player/player.ts';
import { POSITION } from '../map/use-track.ts';
import type { PanelProps } from '../panel.ts';
import { type LapBoard, lapBoard, standingOf } from './lap-board.ts';
import { Timed } from './timed.tsx';

/** The delta bar is full at this many seconds. */
const FULL_DELTA = 2;

export function LapsPanel({ player }: PanelProps): ReactNode {
  const { laps } = useRun(player);
  const [delta, fix] = useReadings(player, [RUN.lapDelta, POSITION[0]]);
  if (laps.laps.length === 0 && !laps.current) {
    return (
      <Empty title={player.kind === 'live' ? 'No laps yet' : 'No laps in this session'}>
        Laps are timed from GPS, once the car comes round again or crosses a start line placed on the track map.
      </Empty>
    );
  }
  const board = lapBoard(laps, player.time());
  const { done, best, current } = board;
  const last = done.at(-1);
  const gap = best && current ? delta : undefined;
  return (
    <div className="scoreboard">
      <dl className="figures">
        <Figure label={current ? `Lap ${current.lap}` : 'Out lap'} tone={current && fix?.stale ? 'stale' : undefined}>
          {formatClock(current && Math.max(0, player.time() - current.start), 1)}
        </Figure>
        <Figure label="Delta" unit="s" tone={toneOf(gap)}>
          {formatDelta(gap?.value)}
        </Figure>
        <Figure label="Last">{formatClock(last?.time, 3)}</Figure>
        <Figure label={best ? `Best, lap ${best.lap}` : 'Best'} tone={best && 'best'}>
          {formatClock(best?.time, 3)}
        </Figure>
      </dl>
      <DeltaBar seconds={gap && !gap.stale ? gap.value || 0 : 0} />
      <ScrollRegion label="Lap times">
        <LapTable board={board} stage={[laps, done.length, current?.sectors.length]} />
      </ScrollRegion>
    </div>
  );
}

function toneOf(delta: Reading | undefined): string | undefined {
  if (delta?.stale) return 'stale';
  return delta && delta.value < 0 ? 'good' : undefined;
}

function DeltaBar({ seconds }: { seconds: number }): ReactNode {
  const share = Math.max(-1, Math.min(1, seconds / FULL_DELTA));
  return (
    <div className="laps-delta">
      <span className={seconds < 0 ? 'good' : 'muted'} style={{ transform: `scaleX(${share})` }} />
    </div>
  );
}

/** The table changes only at a line, which `stage` tells, while the clock above it runs. */
const LapTable = memo(
  function LapTable({ board }: { board: LapBoard; stage: unknown[] }): ReactNode {
    const { done, best, bestSectors, current } = board;
    const sectors = bestSectors.map((fastest, index) => ({ name: `S${index + 1}`, index, fastest }));
    const rows = [...done, ...(current ? [{ ...current, time: undefined }] : [])].map((lap, index) => (
      <tr key={lap.lap}>
        <th scope="row">{lap.lap}</th>
        <td className="number">
          {lap.time === undefined ? (
            <span className="muted">running</span>
          ) : (
            <Timed standing={standingOf(lap.time, best?.time, done[index - 1]?.time)}>{formatClock(lap.time, 3)}</Timed>
          )}
        </td>
        <td className="number muted">{best && lap.time && lap !== best ? formatDelta(lap.time - best.time, 3) : ''}</td>
        {sectors.map(({ name, index: sector, fastest }) => (
          <td key={name} className="number">
            <Sector time={lap.sectors[sector]} fastest={fastest} before={done[index - 1]?.sectors[sector]} />
          </td>
        ))}
      </tr>
    ));
    return (
      <table className="table">
        <thead>
          <tr>
            <th>Lap</th>
            {['Time', 'Gap', ...sectors.map(({ name }) => name)].map((name) => (
              <th key={name} className="number">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{rows.reverse()}</tbody>
      </table>
    );
  },
  (before, after) => before.stage.every((part, index) => part === after.stage[index]),
);

function Sector(props: { time?: number | null; fastest?: number; before?: number | null }): ReactNode {
  const { time, fastest, before } = props;
  if (typeof time !== 'number') return time === null && NO_VALUE;
  return <Timed standing={standingOf(time, fastest, before)}>{formatNumber(time, 2)}</Timed>;
}
